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

/** The section "Supported Sample Counts". */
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

  /** Whether a driver must answer 1 and nothing else. */
  public static boolean isOnlyOne(DeviceFacts facts, FormatQuery request) {
    return request.tiling() != ImageTiling.OPTIMAL
        || request.type() != ImageType.TYPE_2D
        || request.has(ImageFlag.CUBE_COMPATIBLE)
        || (facts.features(request.format(), ImageTiling.OPTIMAL) & BitMasks.ATTACHMENT_FEATURES)
            == 0
        || request.format().isYcbcr()
        || (request.usage() & SINGLE_SAMPLED_USAGE) != 0;
  }

  /** The counts that every driver with these facts answers. */
  static int least(DeviceFacts facts, FormatQuery request) {
    long usage = request.usage() | request.stencilUsage();
    long features = facts.features(request.format(), ImageTiling.OPTIMAL);
    if (isOnlyOne(facts, request)
        || (request.flags() & BitMasks.SPARSE) != 0
        || UsageFeatures.lacking(usage, features) != 0) {
      return 1;
    }
    // Fewer usages never mean stricter limits, so an image may borrow those of a fuller one.
    if (request.has(ImageUsage.HOST_TRANSFER)) {
      usage |= ImageUsage.SAMPLED.vkValue();
    } else if ((usage & WITH_LIMITS) == 0) {
      int counts = 1;
      for (long rest = WITH_LIMITS & ~UsageFeatures.lacking(WITH_LIMITS, features);
          rest != 0;
          rest &= rest - 1) {
        counts |= ofUsage(facts, request.format(), Long.lowestOneBit(rest));
      }
      return counts;
    }
    return ofUsage(facts, request.format(), usage);
  }

  /** The counts that the limits of each usage have in common; 1 if no limit applies. */
  public static int ofUsage(DeviceFacts facts, Format format, long usage) {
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
