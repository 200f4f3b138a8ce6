package game;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;

/** A public class that nests a public spec and a package-private one. */
public final class Images {
  private Images() {}

  @ImageSpec(
      format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT},
      usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT)
  interface Depth {}

  /** INPUT_ATTACHMENT has a capital I, which a Turkish locale does not lower to i. */
  @ImageSpec(
      format = Format.R8G8B8A8_UNORM,
      usage = {ImageUsage.COLOR_ATTACHMENT, ImageUsage.INPUT_ATTACHMENT},
      flags = ImageFlag.MUTABLE_FORMAT,
      viewFormats = {Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB},
      mipLevels = ImageSpec.FULL_CHAIN)
  public interface Albedo {}
}
