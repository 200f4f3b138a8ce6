package game;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;

/** A public holder with a public and a package-private spec. */
public final class Images {
  private Images() {}

  @ImageSpec(
      format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT},
      usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT)
  interface Depth {}

  /** Its usage has the letter that a Turkish locale lowers to another. */
  @ImageSpec(
      format = Format.R8G8B8A8_UNORM,
      usage = {ImageUsage.COLOR_ATTACHMENT, ImageUsage.INPUT_ATTACHMENT},
      flags = ImageFlag.MUTABLE_FORMAT,
      viewFormats = {Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB},
      mipLevels = ImageSpec.FULL_CHAIN)
  public interface Albedo {}
}
