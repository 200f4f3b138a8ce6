package dev.imagespec.internal.view;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members of a view that a program has set through its {@code ViewPlan}. A member that it has
 * not set is null, and {@link #view} derives it.
 *
 * @param conversion a {@code VkSamplerYcbcrConversion}, or 0
 */
public record ViewOverrides(
    @Nullable ImageViewType type,
    @Nullable Format format,
    @Nullable Integer aspects,
    @Nullable Range levels,
    @Nullable Range layers,
    @Nullable Long usage,
    List<ComponentSwizzle> swizzle,
    long conversion) {
  /** Some consecutive mip levels or array layers. */
  public record Range(int base, int count) {
    static final Range ALL = new Range(0, ViewDescription.REMAINING);
    static final Range FIRST = new Range(0, 1);
  }

  /** Returns the overrides of an image's default view, which has only the image's own swizzle. */
  public static ViewOverrides none(ImageDescription image) {
    return new ViewOverrides(null, null, null, null, null, null, image.swizzle(), 0);
  }

  /**
   * Returns the complete view, chosen so that it is valid on all the devices if that is possible.
   */
  public ViewDescription view(ImageDescription image, List<Device> devices) {
    return new ViewDerivation(this).view(image, devices);
  }

  public ViewOverrides withType(ImageViewType other) {
    return new ViewOverrides(other, format, aspects, levels, layers, usage, swizzle, conversion);
  }

  public ViewOverrides withFormat(Format other) {
    return new ViewOverrides(type, other, aspects, levels, layers, usage, swizzle, conversion);
  }

  public ViewOverrides withAspects(int other) {
    return new ViewOverrides(type, format, other, levels, layers, usage, swizzle, conversion);
  }

  public ViewOverrides withLevels(Range other) {
    return new ViewOverrides(type, format, aspects, other, layers, usage, swizzle, conversion);
  }

  public ViewOverrides withLayers(Range other) {
    return new ViewOverrides(type, format, aspects, levels, other, usage, swizzle, conversion);
  }

  public ViewOverrides withUsage(long other) {
    return new ViewOverrides(type, format, aspects, levels, layers, other, swizzle, conversion);
  }

  public ViewOverrides withSwizzle(List<ComponentSwizzle> other) {
    return new ViewOverrides(type, format, aspects, levels, layers, usage, other, conversion);
  }

  public ViewOverrides withConversion(long other) {
    return new ViewOverrides(type, format, aspects, levels, layers, usage, swizzle, other);
  }
}
