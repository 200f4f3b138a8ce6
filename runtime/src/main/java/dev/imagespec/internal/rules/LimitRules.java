package dev.imagespec.internal.rules;

import dev.imagespec.Extent;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Size;

/** An image against the {@code VkImageFormatProperties} of its kind. */
public final class LimitRules {
  private LimitRules() {}

  static void check(Image image, Answer answer, Faults out) {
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
              + Masks.sampleCounts(limits.sampleCounts())
              + " "
              + Faults.PROMISED
              + " for "
              + image.format()
              + " with this usage");
    } else if (fits && limits.maxResourceSize() >= 0 && image.bytes() > limits.maxResourceSize()) {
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
              + Faults.PROMISED);
    }
  }

  /** Checks extent, levels and layers, and returns whether they fit. */
  public static boolean checkSize(
      Image image, ImageFormatProperties limits, boolean sure, Faults out) {
    Size size = image.size();
    Extent max = limits.maxExtent();
    boolean fits =
        atMost(
            image, size.widthField(), size.largestWidth(), max.width(), "extent-02252", sure, out);
    fits &=
        atMost(
            image,
            size.heightField(),
            size.largestHeight(),
            max.height(),
            "extent-02253",
            sure,
            out);
    fits &=
        atMost(
            image, ImageField.DEPTH, size.largestDepth(), max.depth(), "extent-02254", sure, out);
    fits &=
        atMost(
            image,
            ImageField.ARRAY_LAYERS,
            image.arrayLayers(),
            limits.maxArrayLayers(),
            "arrayLayers-02256",
            sure,
            out);
    // A chain that is too long only because the extent is too large is that one fault.
    if (fits || size.mipLevels() > 0) {
      fits &=
          atMost(
              image,
              ImageField.MIP_LEVELS,
              image.mipLevels(),
              limits.maxMipLevels(),
              "mipLevels-02255",
              sure,
              out);
    }
    return fits;
  }

  private static boolean atMost(
      Image image, ImageField field, int value, int most, String rule, boolean sure, Faults out) {
    if (value > most) {
      String kind =
          image.request().tiling() == ImageTiling.OPTIMAL
              ? ""
              : " with " + image.request().tiling() + " tiling";
      out.refuse(
          sure,
          rule,
          field,
          image.size().show(field) + " is above the " + most + " " + Faults.PROMISED + kind);
    }
    return value <= most;
  }

  private static ImageField largestField(Image image) {
    Size size = image.size();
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
