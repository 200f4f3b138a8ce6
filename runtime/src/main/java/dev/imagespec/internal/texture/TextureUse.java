package dev.imagespec.internal.texture;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a game does with its textures, which makes a spec of each.
 *
 * @param usage that of the game; the upload adds its own
 * @param nearest whether sampling does without linear filtering
 */
public record TextureUse(long usage, long features, boolean nearest) {
  public static final TextureUse DEFAULT = new TextureUse(ImageUsage.SAMPLED.vkValue(), 0, false);

  /** No usage at all means the default one. */
  public TextureUse with(List<ImageUsage> other) {
    return new TextureUse(
        other.isEmpty() ? DEFAULT.usage : VulkanBit.toVk(other), features, nearest);
  }

  public TextureUse withFeatures(List<FormatFeature> other) {
    return new TextureUse(usage, VulkanBit.toVk(other), nearest);
  }

  public TextureUse unfiltered() {
    return new TextureUse(usage, features, true);
  }

  public Spec spec(TextureContent content) {
    TextureShape shape = content.shape();
    List<Format> formats = content.formats();
    Format format = formats.get(0);
    long usages = usage | (BitMasks.has(usage, ImageUsage.HOST_TRANSFER) ? 0 : upload(shape));
    long needs = features;
    // No device filters integers, so nobody expects it of them.
    boolean filterable = !format.isInteger() && format != Format.S8_UINT;
    if (filterable && !nearest && BitMasks.has(usage, ImageUsage.SAMPLED)) {
      needs |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    }
    if (shape.generates()) {
      usages |= upload(shape);
      needs |= blits(format);
    }
    long flags = shape.cube() ? ImageFlag.CUBE_COMPATIBLE.vkValue() : 0;
    FormatQuery request = FormatQuery.of(format, shape.type(), ImageTiling.OPTIMAL, usages, flags);
    ImageDescription image = ImageDescription.of(request, shape.size(), 1).withFeatures(needs);
    return Spec.of(viewed(image, content)).withFormats(formats);
  }

  /** An image that also declares the view through which shaders read a file, if they read it. */
  public static ImageDescription viewed(ImageDescription image, TextureContent content) {
    boolean sampled = image.has(ImageUsage.SAMPLED);
    if (!sampled && !image.has(ImageUsage.STORAGE)) {
      return image;
    }
    ImageDescription typed =
        image.withViewTypes(
            Stream.concat(image.viewTypes().stream(), Stream.of(content.shape().viewType()))
                .toList());
    // Only sampling sees a swizzle, and a YCbCr format has it in the sampler's conversion.
    List<ComponentSwizzle> swizzle = content.components(image.format());
    return sampled && !swizzle.isEmpty() && !image.format().isYcbcr()
        ? typed.withSwizzle(swizzle)
        : typed;
  }

  /** The usage that filling the image takes. */
  public static long upload(TextureShape shape) {
    return ImageUsage.TRANSFER_DST.vkValue()
        | (shape.generates() ? ImageUsage.TRANSFER_SRC.vkValue() : 0);
  }

  /** What generating levels takes. Integers, depth and stencil are blitted without a filter. */
  public static long blits(Format format) {
    boolean filtered = !format.isInteger() && !format.isDepthOrStencil();
    return VulkanBit.toVk(FormatFeature.BLIT_SRC, FormatFeature.BLIT_DST)
        | (filtered ? FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue() : 0);
  }
}
