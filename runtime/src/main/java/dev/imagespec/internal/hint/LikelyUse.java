package dev.imagespec.internal.hint;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.rules.ViewUsages;
import java.util.List;

/** A use that an image's usage suggests, and that needs format features beyond that usage. */
enum LikelyUse {
  FILTER("filter", "a sampler filters it linearly"),
  BLEND("blend", "a pipeline blends into it"),
  MIPMAPS("mipmaps", "its levels are made by blits"),
  BLIT("blit", "the program blits into it");

  private static final long LINEAR = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
  private static final long BLITS = VulkanBit.toVk(FormatFeature.BLIT_SRC, FormatFeature.BLIT_DST);

  /** The name of its hint. */
  final String kind;

  /** Completes the sentence "if ..., declare these features". */
  final String condition;

  LikelyUse(String kind, String condition) {
    this.kind = kind;
    this.condition = condition;
  }

  /** Returns the format features that this use needs, or 0 if the image is not fit for the use. */
  long neededFeatures(SpecCheck.ChosenImage pick) {
    ImageDescription image = pick.image();
    Format format = format(pick);
    boolean integer = format.isInteger() || (format.hasStencil() && !format.hasDepth());
    return switch (this) {
      // A multisampled image is fetched, never filtered.
      case FILTER -> image.has(ImageUsage.SAMPLED) && !integer && image.samples() == 1 ? LINEAR : 0;
      case BLEND ->
          image.has(ImageUsage.COLOR_ATTACHMENT) && !integer
              ? FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue()
              : 0;
      // Blits of integers, depth and stencil take the nearest texel.
      case MIPMAPS ->
          image.mipLevels() == 1
                  || (image.request().usage() & BitMasks.TRANSFER) != BitMasks.TRANSFER
              ? 0
              : BLITS | (integer || format.isDepthOrStencil() ? 0 : LINEAR);
      // Screenshot code often blits into a linear image, to turn BGRA into RGBA on the way.
      // Nothing can be blitted into a compressed or YCbCr format, so nobody tries.
      case BLIT ->
          image.request().tiling() == ImageTiling.LINEAR
                  && image.has(ImageUsage.TRANSFER_DST)
                  && !format.isCompressed()
                  && !format.isYcbcr()
              ? FormatFeature.BLIT_DST.vkValue()
              : 0;
    };
  }

  /**
   * Returns the format that needs the features: a view's for shaders, and the image's for blits.
   */
  Format format(SpecCheck.ChosenImage pick) {
    FormatQuery request = pick.image().request();
    if (request.viewFormats().isEmpty()) {
      return request.format();
    }
    return switch (this) {
      case FILTER ->
          ViewUsages.formatFor(FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR, request, pick.device());
      case BLEND ->
          ViewUsages.formatFor(FormatFeature.COLOR_ATTACHMENT_BLEND, request, pick.device());
      case MIPMAPS, BLIT -> request.format();
    };
  }

  /** Returns those of the needed features that the pick's device does not promise. */
  long missingFeatures(SpecCheck.ChosenImage pick) {
    long needed = neededFeatures(pick);
    return needed == 0
        ? 0
        : needed & ~pick.device().facts().features(format(pick), pick.image().request().tiling());
  }

  boolean isMissingFromAny(List<SpecCheck.ChosenImage> picks) {
    for (SpecCheck.ChosenImage pick : picks) {
      if (missingFeatures(pick) != 0) {
        return true;
      }
    }
    return false;
  }
}
