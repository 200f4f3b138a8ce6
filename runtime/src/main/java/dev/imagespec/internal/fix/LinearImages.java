package dev.imagespec.internal.fix;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;

/**
 * Tells what a linear image is for. Programs choose linear tiling so that the CPU can map the
 * texels. An optimal image cannot be read or written in that way, so advice that changes the tiling
 * must also say how the texels then travel.
 */
final class LinearImages {
  private static final long WRITTEN_BY_SHADERS =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT, ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.STORAGE);

  private LinearImages() {}

  /**
   * Whether an image only carries texels between the CPU and another image. With optimal tiling it
   * would have no purpose, and a buffer can take its place.
   */
  static boolean isOnlyForTransfers(Spec spec) {
    long usage = spec.request().usage();
    return isMapped(spec) && usage != 0 && (usage & ~BitMasks.TRANSFER) == 0;
  }

  /** Whether the GPU renders or stores to a linear image, presumably for the CPU to read. */
  static boolean isRenderedForReading(Spec spec) {
    return isMapped(spec) && (spec.request().usage() & WRITTEN_BY_SHADERS) != 0;
  }

  /** An image that is shared with another API may be linear for that API's sake. */
  private static boolean isMapped(Spec spec) {
    return spec.request().tiling() == ImageTiling.LINEAR && spec.request().handle() == null;
  }

  /** Says how a buffer replaces an image that is only for transfers, if a device refuses it. */
  static Optional<String> adviseBuffer(Spec spec, List<RuleFault> faults) {
    if (!isOnlyForTransfers(spec)
        || faults.stream().allMatch(fault -> fault.verdict() == Verdict.INVALID)) {
      return Optional.empty();
    }
    if (!spec.request().has(ImageUsage.TRANSFER_DST)) {
      return Optional.of(
          "to upload texels, write them to a buffer and copy that with vkCmdCopyBufferToImage,"
              + " which needs no linear image");
    }
    return Optional.of(
        BitMasks.has(spec.image().features(), FormatFeature.BLIT_DST)
            ? "to convert texels and read them back, blit into a separate image with optimal"
                + " tiling, and copy that to a buffer with vkCmdCopyImageToBuffer"
            : "to read texels back, copy them to a buffer with vkCmdCopyImageToBuffer, which needs"
                + " no linear image");
  }

  /** Says how texels reach or leave an image after a change has made its tiling optimal. */
  static String describeOptimalTiling(Spec linear) {
    return isRenderedForReading(linear)
        ? "the CPU cannot read an image with OPTIMAL tiling, so copy it to a buffer with"
            + " vkCmdCopyImageToBuffer"
        : "with OPTIMAL tiling, the texels must be filled by a command, such as a copy from a buffer";
  }
}
