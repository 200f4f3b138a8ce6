package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.UsageFeatures;

/** Derives sample counts from limits, as the specification's "Supported Sample Counts" does. */
public final class SampleCounts {
  private static final long SINGLE_SAMPLED_USAGE =
      VulkanBit.toVk(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT, ImageUsage.FRAGMENT_DENSITY_MAP);
  private static final long WITH_LIMITS =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          ImageUsage.SAMPLED,
          ImageUsage.STORAGE);

  private SampleCounts() {}

  /** Whether the specification requires the answer to list one sample and nothing else. */
  public static boolean isOnlyOne(DeviceFacts facts, FormatQuery request) {
    return request.tiling() != ImageTiling.OPTIMAL
        || request.type() != ImageType.TYPE_2D
        || request.has(ImageFlag.CUBE_COMPATIBLE)
        || (facts.features(request.format(), ImageTiling.OPTIMAL) & BitMasks.ATTACHMENT_FEATURES)
            == 0
        || request.format().isYcbcr()
        || (request.usage() & SINGLE_SAMPLED_USAGE) != 0;
  }

  /** Returns the mask of the sample counts that every device with these facts supports. */
  static int least(DeviceFacts facts, FormatQuery request) {
    long usage = request.usage() | request.stencilUsage();
    long features = facts.features(request.format(), ImageTiling.OPTIMAL);
    if (isOnlyOne(facts, request)
        || (request.flags() & BitMasks.SPARSE) != 0
        || UsageFeatures.lacking(usage, features) != 0) {
      return 1;
    }
    // The specification gives no counts for some usages, such as transfers. It does say that
    // removing a usage never makes the limits stricter, so such an image has at least the counts of
    // one with an additional usage. HOST_TRANSFER is only promised for sampled images.
    if (request.has(ImageUsage.HOST_TRANSFER)) {
      usage |= ImageUsage.SAMPLED.vkValue();
    } else if ((usage & WITH_LIMITS) == 0) {
      int counts = 1;
      for (long rest = WITH_LIMITS & ~UsageFeatures.lacking(WITH_LIMITS, features);
          rest != 0;
          rest &= rest - 1) {
        counts |= allowedForUsage(facts, request.format(), Long.lowestOneBit(rest));
      }
      return counts;
    }
    return allowedForUsage(facts, request.format(), usage);
  }

  /**
   * Returns the counts that the limits of all the usages share, or one sample if none has a limit.
   */
  public static int allowedForUsage(DeviceFacts facts, Format format, long usage) {
    int counts = -1;
    if (BitMasks.has(usage, ImageUsage.COLOR_ATTACHMENT)) {
      counts &=
          facts.limit(
              format.isInteger()
                  ? DeviceLimit.FRAMEBUFFER_INTEGER_SAMPLES
                  : DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES);
    }
    if (BitMasks.has(usage, ImageUsage.DEPTH_STENCIL_ATTACHMENT)) {
      counts &= format.hasDepth() ? facts.limit(DeviceLimit.FRAMEBUFFER_DEPTH_SAMPLES) : -1;
      counts &= format.hasStencil() ? facts.limit(DeviceLimit.FRAMEBUFFER_STENCIL_SAMPLES) : -1;
    }
    if (BitMasks.has(usage, ImageUsage.SAMPLED)) {
      counts &= format.isDepthOrStencil() ? -1 : facts.limit(DeviceLimit.SAMPLED_COLOR_SAMPLES);
      counts &= format.isInteger() ? facts.limit(DeviceLimit.SAMPLED_INTEGER_SAMPLES) : -1;
      counts &= format.hasDepth() ? facts.limit(DeviceLimit.SAMPLED_DEPTH_SAMPLES) : -1;
      counts &= format.hasStencil() ? facts.limit(DeviceLimit.SAMPLED_STENCIL_SAMPLES) : -1;
    }
    if (BitMasks.has(usage, ImageUsage.STORAGE)) {
      counts &= facts.limit(DeviceLimit.STORAGE_SAMPLES);
    }
    return counts == -1 ? 1 : counts | 1;
  }
}
