package dev.imagespec.internal.image;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;

/**
 * Tells which format feature each usage needs, by the specification's section "Format Feature
 * Dependent Usage Flags".
 */
public final class UsageFeatures {
  private static final long[] BY_BIT = new long[Long.SIZE];

  static {
    for (ImageUsage usage : ImageUsage.values()) {
      BY_BIT[Long.numberOfTrailingZeros(usage.vkValue())] = anyOf(usage);
    }
  }

  private UsageFeatures() {}

  private static long anyOf(ImageUsage usage) {
    return switch (usage) {
      case TRANSFER_SRC -> FormatFeature.TRANSFER_SRC.vkValue();
      case TRANSFER_DST -> FormatFeature.TRANSFER_DST.vkValue();
      case SAMPLED -> FormatFeature.SAMPLED_IMAGE.vkValue();
      case STORAGE -> FormatFeature.STORAGE_IMAGE.vkValue();
      case COLOR_ATTACHMENT -> FormatFeature.COLOR_ATTACHMENT.vkValue();
      case DEPTH_STENCIL_ATTACHMENT -> FormatFeature.DEPTH_STENCIL_ATTACHMENT.vkValue();
      case INPUT_ATTACHMENT -> BitMasks.ATTACHMENT_FEATURES;
      case HOST_TRANSFER -> FormatFeature.HOST_IMAGE_TRANSFER.vkValue();
      case FRAGMENT_DENSITY_MAP -> FormatFeature.FRAGMENT_DENSITY_MAP.vkValue();
      case FRAGMENT_SHADING_RATE_ATTACHMENT ->
          FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.vkValue();
      case VIDEO_DECODE_DST -> FormatFeature.VIDEO_DECODE_OUTPUT.vkValue();
      case VIDEO_DECODE_DPB -> FormatFeature.VIDEO_DECODE_DPB.vkValue();
      case VIDEO_ENCODE_SRC -> FormatFeature.VIDEO_ENCODE_INPUT.vkValue();
      case VIDEO_ENCODE_DPB -> FormatFeature.VIDEO_ENCODE_DPB.vkValue();
      case VIDEO_ENCODE_QUANTIZATION_DELTA_MAP ->
          FormatFeature.VIDEO_ENCODE_QUANTIZATION_DELTA_MAP.vkValue();
      case VIDEO_ENCODE_EMPHASIS_MAP -> FormatFeature.VIDEO_ENCODE_EMPHASIS_MAP.vkValue();
      case TENSOR_ALIASING -> FormatFeature.TENSOR_IMAGE_ALIASING.vkValue();
      default -> 0;
    };
  }

  /** Returns the usages in a mask that a format with these features does not support. */
  public static long lacking(long usage, long features) {
    long lacking = 0;
    for (long rest = usage; rest != 0; rest &= rest - 1) {
      long anyOf = BY_BIT[Long.numberOfTrailingZeros(rest)];
      if (anyOf != 0 && (anyOf & features) == 0) {
        lacking |= Long.lowestOneBit(rest);
      }
    }
    return lacking;
  }
}
