package game

import dev.imagespec.Format
import dev.imagespec.ImageSpec
import dev.imagespec.ImageUsage

@ImageSpec(format = [Format.ASTC_3x3x3_UNORM_BLOCK], usage = [ImageUsage.SAMPLED]) interface Refused
