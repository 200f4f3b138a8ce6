package dev.imagespec.internal.image;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import java.util.ArrayList;
import java.util.List;

/** Masks that several rules share. */
public final class BitMasks {
  public static final long TRANSFER =
      VulkanBit.toVk(ImageUsage.TRANSFER_SRC, ImageUsage.TRANSFER_DST);
  public static final long ATTACHMENT =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          ImageUsage.INPUT_ATTACHMENT);

  /** Usages that put an image under the framebuffer's limits. */
  public static final long FRAMEBUFFER = ATTACHMENT | ImageUsage.TRANSIENT_ATTACHMENT.vkValue();

  /** The usages of Vulkan 1.0, which are the low eight bits. */
  public static final long CORE_USAGE = 0xFF;

  /** Usages that no view may have. */
  public static final long BITSTREAM =
      VulkanBit.toVk(ImageUsage.VIDEO_DECODE_SRC, ImageUsage.VIDEO_ENCODE_DST);

  /** The usages that do not allow a view by themselves (VUID-VkImageViewCreateInfo-image-04441). */
  public static final long VIEWLESS =
      TRANSFER
          | BITSTREAM
          | VulkanBit.toVk(
              ImageUsage.HOST_TRANSFER,
              ImageUsage.ATTACHMENT_FEEDBACK_LOOP,
              ImageUsage.TILE_MEMORY,
              ImageUsage.TENSOR_ALIASING,
              ImageUsage.INVOCATION_MASK);

  /**
   * The usages for which a program needs a view. {@code TRANSIENT_ATTACHMENT} is not among them,
   * because it only says how the memory of an attachment is kept.
   */
  public static final long THROUGH_VIEWS = ~(VIEWLESS | ImageUsage.TRANSIENT_ATTACHMENT.vkValue());

  public static final long SPARSE =
      VulkanBit.toVk(
          ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY, ImageFlag.SPARSE_ALIASED);
  public static final long TRANSFER_FEATURES =
      VulkanBit.toVk(FormatFeature.TRANSFER_SRC, FormatFeature.TRANSFER_DST);
  public static final long ATTACHMENT_FEATURES =
      VulkanBit.toVk(FormatFeature.COLOR_ATTACHMENT, FormatFeature.DEPTH_STENCIL_ATTACHMENT);
  public static final long ALL_FEATURES = VulkanBit.toVk(FormatFeature.values());

  private BitMasks() {}

  public static boolean has(long mask, VulkanBit bit) {
    return (mask & bit.vkValue()) != 0;
  }

  /** Returns the sample counts in a mask, from the lowest to the highest. */
  public static List<Integer> sampleCounts(int mask) {
    List<Integer> counts = new ArrayList<>();
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      counts.add(Integer.lowestOneBit(rest));
    }
    return counts;
  }
}
