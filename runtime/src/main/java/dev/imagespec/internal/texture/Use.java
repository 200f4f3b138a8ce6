package dev.imagespec.internal.texture;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Spec;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a game does with its textures, which makes a spec of each.
 *
 * @param usage that of the game; the upload adds its own
 * @param nearest whether sampling does without linear filtering
 */
public record Use(long usage, long features, boolean nearest) {
  public static final Use DEFAULT = new Use(ImageUsage.SAMPLED.vkValue(), 0, false);

  /** No usage at all means the default one. */
  public Use with(List<ImageUsage> other) {
    return new Use(other.isEmpty() ? DEFAULT.usage : VulkanBit.toVk(other), features, nearest);
  }

  public Use withFeatures(List<FormatFeature> other) {
    return new Use(usage, VulkanBit.toVk(other), nearest);
  }

  public Use unfiltered() {
    return new Use(usage, features, true);
  }

  public Spec spec(Content content) {
    Shape shape = content.shape();
    List<Format> formats = content.formats();
    Format format = formats.get(0);
    long usages = usage | (Masks.has(usage, ImageUsage.HOST_TRANSFER) ? 0 : upload(shape));
    long needs = features;
    // No device filters integers, so nobody expects it of them.
    boolean filterable = !format.isInteger() && format != Format.S8_UINT;
    if (filterable && !nearest && Masks.has(usage, ImageUsage.SAMPLED)) {
      needs |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    }
    if (shape.generates()) {
      usages |= upload(shape);
      needs |= blits(format);
    }
    long flags = shape.cube() ? ImageFlag.CUBE_COMPATIBLE.vkValue() : 0;
    Request request = Request.of(format, shape.type(), ImageTiling.OPTIMAL, usages, flags);
    Image image = Image.of(request, shape.size(), 1).withFeatures(needs);
    return Spec.of(viewed(image, content)).withFormats(formats);
  }

  /** An image that also declares the view through which shaders read a file, if they read it. */
  public static Image viewed(Image image, Content content) {
    boolean sampled = image.has(ImageUsage.SAMPLED);
    if (!sampled && !image.has(ImageUsage.STORAGE)) {
      return image;
    }
    Image typed =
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
  public static long upload(Shape shape) {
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
