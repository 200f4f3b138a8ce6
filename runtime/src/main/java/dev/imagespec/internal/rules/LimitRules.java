package dev.imagespec.internal.rules;

import dev.imagespec.Extent;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;

/** An image against the {@code VkImageFormatProperties} of its kind. */
public final class LimitRules {
  private LimitRules() {}

  static void check(ImageDescription image, QueryAnswer answer, FaultCollector out) {
    ImageFormatProperties limits = answer.properties();
    boolean sure = answer.exact();
    boolean fits = checkSize(image, limits, sure, out);
    if (!limits.supportsSamples(image.samples())) {
      out.refuse(
          sure,
          "samples-02258",
          ImageField.SAMPLES,
          "samples = "
              + image.samples()
              + " is not among the counts "
              + BitMasks.sampleCounts(limits.sampleCounts())
              + " "
              + FaultCollector.PROMISED
              + " for "
              + image.format()
              + " with this usage");
    } else if (fits
        && limits.maxResourceSize() >= 0
        && image.takesMoreBytesThan(limits.maxResourceSize())) {
      // Not valid usage, but vkCreateImage must fail.
      out.refuse(
          sure,
          "",
          largestField(image),
          ExtentRules.largest(image)
              + " with its levels, layers and samples takes "
              + mebibytes(image.bytes())
              + ", above the maxResourceSize of "
              + mebibytes((double) limits.maxResourceSize())
              + " "
              + FaultCollector.PROMISED);
    }
  }

  /** Checks extent, levels and layers, and returns whether they fit. */
  public static boolean checkSize(
      ImageDescription image, ImageFormatProperties limits, boolean sure, FaultCollector out) {
    ImageSize size = image.size();
    Extent max = limits.maxExtent();
    boolean fits = true;
    if (size.isWiderThan(max.width())) {
      fits = false;
      refuseAbove(image, size.widthField(), max.width(), "extent-02252", sure, out);
    }
    if (size.isTallerThan(max.height())) {
      fits = false;
      refuseAbove(image, size.heightField(), max.height(), "extent-02253", sure, out);
    }
    if (size.largestDepth() > max.depth()) {
      fits = false;
      refuseAbove(image, ImageField.DEPTH, max.depth(), "extent-02254", sure, out);
    }
    if (image.arrayLayers() > limits.maxArrayLayers()) {
      fits = false;
      refuseAbove(
          image, ImageField.ARRAY_LAYERS, limits.maxArrayLayers(), "arrayLayers-02256", sure, out);
    }
    // If a full chain is too long only because the extent is too large, that is not a second fault.
    if ((fits || size.mipLevels() > 0) && image.mipLevels() > limits.maxMipLevels()) {
      fits = false;
      refuseAbove(
          image, ImageField.MIP_LEVELS, limits.maxMipLevels(), "mipLevels-02255", sure, out);
    }
    return fits;
  }

  private static void refuseAbove(
      ImageDescription image,
      ImageField field,
      int limit,
      String rule,
      boolean sure,
      FaultCollector out) {
    String kind =
        image.request().tiling() == ImageTiling.OPTIMAL
            ? ""
            : " with " + image.request().tiling() + " tiling";
    out.refuse(
        sure,
        rule,
        field,
        image.size().show(field) + " is above the " + limit + " " + FaultCollector.PROMISED + kind);
  }

  private static ImageField largestField(ImageDescription image) {
    ImageSize size = image.size();
    if (image.arrayLayers() > 6) {
      return ImageField.ARRAY_LAYERS;
    }
    return size.largestDepth() > 1
        ? ImageField.DEPTH
        : size.largestHeight() > size.largestWidth() ? size.heightField() : size.widthField();
  }

  private static String mebibytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20)) + " MiB";
  }
}
