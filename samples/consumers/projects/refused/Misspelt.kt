package game

import dev.imagespec.Format
import dev.imagespec.ImageSpec
import dev.imagespec.ImageUsage
import dev.imagespec.Target

@ImageSpec(format = [Format.R8_UNROM], usage = [ImageUsage.SAMPLED]) interface Misspelt

/** The compiler's error shows the type that it sees, which has no "!" of a platform type. */
fun mistyped(target: Target): String = SkyCapabilities.find(target)
