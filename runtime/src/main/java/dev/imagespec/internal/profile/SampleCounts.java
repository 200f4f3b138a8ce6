package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.UsageFeatures;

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
  public static boolean isOnlyOne(Facts facts, Request request) {
    return request.tiling() != ImageTiling.OPTIMAL
        || request.type() != ImageType.TYPE_2D
        || request.has(ImageFlag.CUBE_COMPATIBLE)
        || (facts.features(request.format(), ImageTiling.OPTIMAL) & Masks.ATTACHMENT_FEATURES) == 0
        || request.format().isYcbcr()
        || (request.usage() & SINGLE_SAMPLED_USAGE) != 0;
  }

  /** The counts that every driver with these facts answers. */
  static int least(Facts facts, Request request) {
    long usage = request.usage() | request.stencilUsage();
    long features = facts.features(request.format(), ImageTiling.OPTIMAL);
    if (isOnlyOne(facts, request)
        || (request.flags() & Masks.SPARSE) != 0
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
  public static int ofUsage(Facts facts, Format format, long usage) {
    int counts = -1;
    if (Masks.has(usage, ImageUsage.COLOR_ATTACHMENT)) {
      counts &=
          facts.limit(
              format.isInteger()
                  ? Limit.FRAMEBUFFER_INTEGER_SAMPLES
                  : Limit.FRAMEBUFFER_COLOR_SAMPLES);
    }
    if (Masks.has(usage, ImageUsage.DEPTH_STENCIL_ATTACHMENT)) {
      counts &= format.hasDepth() ? facts.limit(Limit.FRAMEBUFFER_DEPTH_SAMPLES) : -1;
      counts &= format.hasStencil() ? facts.limit(Limit.FRAMEBUFFER_STENCIL_SAMPLES) : -1;
    }
    if (Masks.has(usage, ImageUsage.SAMPLED)) {
      counts &= format.isDepthOrStencil() ? -1 : facts.limit(Limit.SAMPLED_COLOR_SAMPLES);
      counts &= format.isInteger() ? facts.limit(Limit.SAMPLED_INTEGER_SAMPLES) : -1;
      counts &= format.hasDepth() ? facts.limit(Limit.SAMPLED_DEPTH_SAMPLES) : -1;
      counts &= format.hasStencil() ? facts.limit(Limit.SAMPLED_STENCIL_SAMPLES) : -1;
    }
    if (Masks.has(usage, ImageUsage.STORAGE)) {
      counts &= facts.limit(Limit.STORAGE_SAMPLES);
    }
    return counts == -1 ? 1 : counts | 1;
  }
}
