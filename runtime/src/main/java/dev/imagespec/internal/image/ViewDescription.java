package dev.imagespec.internal.image;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * A {@code VkImageViewCreateInfo}, which need not be valid.
 *
 * @param levels the number of mip levels, or {@link #REMAINING}
 * @param layers the number of array layers, or {@link #REMAINING}
 * @param usage the usage in its {@code VkImageViewUsageCreateInfo}, if it has one
 * @param swizzle the sources of red, green, blue and alpha
 * @param converted whether it has a {@code VkSamplerYcbcrConversion}
 */
public record ViewDescription(
    ImageViewType type,
    Format format,
    int aspects,
    int baseLevel,
    int levels,
    int baseLayer,
    int layers,
    OptionalLong usage,
    List<ComponentSwizzle> swizzle,
    boolean converted) {
  public static final int REMAINING = -1;
  public static final String USAGE_STRUCT = "VkImageViewUsageCreateInfo";
  public static final List<ComponentSwizzle> IDENTITY =
      Collections.nCopies(4, ComponentSwizzle.IDENTITY);

  private static final List<ComponentSwizzle> RGBA =
      List.of(ComponentSwizzle.R, ComponentSwizzle.G, ComponentSwizzle.B, ComponentSwizzle.A);

  public ViewDescription withUsage(long narrowed) {
    return new ViewDescription(
        type,
        format,
        aspects,
        baseLevel,
        levels,
        baseLayer,
        layers,
        OptionalLong.of(narrowed),
        swizzle,
        converted);
  }

  public boolean isSwizzled() {
    return !isIdentity(swizzle);
  }

  public static boolean isIdentity(List<ComponentSwizzle> swizzle) {
    for (int i = 0; i < RGBA.size(); i++) {
      if (swizzle.get(i) != ComponentSwizzle.IDENTITY && swizzle.get(i) != RGBA.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the view's own usage, or else the usage that it inherits from the image. */
  public long usageIn(ImageDescription image) {
    return usage.orElse(image.request().usageOf(aspects));
  }

  public long levelsIn(ImageDescription image) {
    // The image's levels are read only if they matter, so that more sizes can share one check.
    return count(baseLevel, levels, levels == REMAINING ? image.mipLevels() : 0);
  }

  public long layersIn(ImageDescription image) {
    return count(baseLayer, layers, layersOnOffer(image));
  }

  /** Returns whether the view shows the slices of a 3D image as if they were layers. */
  public boolean slices(ImageDescription image) {
    return image.type() == ImageType.TYPE_3D
        && (type == ImageViewType.TYPE_2D || type == ImageViewType.TYPE_2D_ARRAY);
  }

  /**
   * Returns how many layers the view could show: those of the image, or the slices of a 3D image at
   * the view's first level.
   */
  public int layersOnOffer(ImageDescription image) {
    return slices(image)
        ? image.extent(Integer.compareUnsigned(baseLevel, 30) > 0 ? 30 : baseLevel).depth()
        : image.arrayLayers();
  }

  private static long count(int base, int count, int all) {
    return count == REMAINING ? all - Integer.toUnsignedLong(base) : Integer.toUnsignedLong(count);
  }
}
