package game;

import dev.imagespec.Format;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;

/**
 * No test bed has ASTC 3D, and no desktop baseline promises it. Each project is also built with
 * this.
 */
@ImageSpec(format = Format.ASTC_3x3x3_UNORM_BLOCK, usage = ImageUsage.SAMPLED)
interface Refused {}
