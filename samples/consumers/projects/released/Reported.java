package game;

import dev.imagespec.Format;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;

/** Specs that every release can compile, and that fill the members of its report. */
final class Reported {
  private Reported() {}

  /** Its size is fixed, so the report knows its memory. */
  @ImageSpec(format = Format.R16_SFLOAT, usage = ImageUsage.SAMPLED, width = 256, height = 256)
  interface Heights {}

  /** Some devices lack it, so the report has findings. */
  @ImageSpec(
      format = Format.D24_UNORM_S8_UINT,
      usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT,
      optional = true)
  interface Outlines {}
}
