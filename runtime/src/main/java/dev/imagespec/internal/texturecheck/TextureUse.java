package dev.imagespec.internal.texturecheck;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureShape;
import java.util.ArrayList;
import java.util.List;

/**
 * What a game does with its textures. A file's header and this together make the file's spec.
 *
 * @param usage the game's own usage flags, to which those for the upload are added
 * @param features format features that the game needs beyond those of the usage
 * @param nearest whether the game samples without linear filtering
 */
public record TextureUse(long usage, long features, boolean nearest) {
  public static final TextureUse DEFAULT = new TextureUse(ImageUsage.SAMPLED.vkValue(), 0, false);

  /** Returns this use with other usage flags. An empty list stands for the default, SAMPLED. */
  public TextureUse withUsage(List<ImageUsage> other) {
    return new TextureUse(
        other.isEmpty() ? DEFAULT.usage : VulkanBit.toVk(other), features, nearest);
  }

  public TextureUse withFeatures(List<FormatFeature> other) {
    return new TextureUse(usage, VulkanBit.toVk(other), nearest);
  }

  public TextureUse withNearestFilter() {
    return new TextureUse(usage, features, true);
  }

  /** Returns the spec of the image that a file needs for this use. */
  Spec spec(TextureContent content) {
    TextureShape shape = content.shape();
    List<Format> formats = content.formats();
    Format format = formats.get(0);
    long allUsage = usage;
    long allFeatures = features;
    // A host transfer replaces the upload, but not the blits that generate levels.
    if (!BitMasks.has(usage, ImageUsage.HOST_TRANSFER) || shape.needsGeneratedLevels()) {
      allUsage |= uploadUsage(shape);
    }
    // No device filters integers, so no game expects that.
    boolean filterable = !format.isInteger() && format != Format.S8_UINT;
    if (filterable && !nearest && BitMasks.has(usage, ImageUsage.SAMPLED)) {
      allFeatures |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    }
    if (shape.needsGeneratedLevels()) {
      allFeatures |= levelGenerationFeatures(format);
    }
    long flags = shape.cube() ? ImageFlag.CUBE_COMPATIBLE.vkValue() : 0;
    FormatQuery query = FormatQuery.of(format, shape.type(), ImageTiling.OPTIMAL, allUsage, flags);
    ImageDescription image =
        ImageDescription.of(query, shape.imageSize(), 1).withFeatures(allFeatures);
    return Spec.of(declareView(image, content)).withFormats(formats);
  }

  List<Spec> specs(List<TextureContent> encodings) {
    return encodings.stream().map(this::spec).toList();
  }

  /** Adds the view type and the swizzle of a file to an image, if shaders read that image. */
  public static ImageDescription declareView(ImageDescription image, TextureContent content) {
    boolean sampled = image.has(ImageUsage.SAMPLED);
    if (!sampled && !image.has(ImageUsage.STORAGE)) {
      return image;
    }
    List<ImageViewType> viewTypes = new ArrayList<>(image.viewTypes());
    viewTypes.add(content.shape().viewType());
    ImageDescription viewed = image.withViewTypes(viewTypes);
    // Only sampling applies a swizzle. A YCbCr format has it in the sampler's conversion instead.
    List<ComponentSwizzle> swizzle = content.swizzle(image.format());
    return sampled && !swizzle.isEmpty() && !image.format().isYcbcr()
        ? viewed.withSwizzle(swizzle)
        : viewed;
  }

  /** Returns the usage flags that are needed to fill an image from a file. */
  static long uploadUsage(TextureShape shape) {
    return ImageUsage.TRANSFER_DST.vkValue()
        | (shape.needsGeneratedLevels() ? ImageUsage.TRANSFER_SRC.vkValue() : 0);
  }

  /**
   * Returns the format features that are needed to generate mip levels by blitting. Integers, depth
   * and stencil are blitted without a filter.
   */
  static long levelGenerationFeatures(Format format) {
    boolean filtered = !format.isInteger() && !format.isDepthOrStencil();
    return VulkanBit.toVk(FormatFeature.BLIT_SRC, FormatFeature.BLIT_DST)
        | (filtered ? FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue() : 0);
  }
}
