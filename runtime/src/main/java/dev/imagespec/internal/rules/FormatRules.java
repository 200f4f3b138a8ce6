package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.text.WordLists;

/** The rules for YCbCr and PVRTC formats, and for the format features that an image needs. */
final class FormatRules {
  private FormatRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    Format format = image.format();
    if (format == Format.UNDEFINED) {
      out.invalid("pNext-01975", ImageField.FORMAT, "an image's format cannot be UNDEFINED");
    } else if (format.isYcbcr()) {
      checkYcbcr(image, out);
    } else if (format.isCompressed() && format.name().startsWith("PVRTC1")) {
      requirePowerOfTwo(image, ImageField.WIDTH, "format-09583", out);
      requirePowerOfTwo(image, ImageField.HEIGHT, "format-09584", out);
    }
  }

  private static void checkYcbcr(ImageDescription image, FaultCollector out) {
    Format format = image.format();
    ImageRules.requireOneLevel(image, "format-06410", format, out);
    ImageRules.requireOneSample(image, "format-06411", format, out);
    ImageRules.requireType(image.request(), ImageType.TYPE_2D, "format-06412", format, out);
    if (format.chroma() != 444) {
      requireEven(image, ImageField.WIDTH, "format-04712", out);
    }
    if (format.chroma() == 420) {
      requireEven(image, ImageField.HEIGHT, "format-04713", out);
    }
  }

  private static void requireEven(
      ImageDescription image, ImageField field, String rule, FaultCollector out) {
    int value = image.size().get(field);
    if (value > 0 && value % 2 != 0) {
      out.invalid(
          rule, field, image.format() + " needs an even " + field.member() + ", not " + value);
    }
  }

  private static void requirePowerOfTwo(
      ImageDescription image, ImageField field, String rule, FaultCollector out) {
    int value = image.size().get(field);
    if (value > 0 && Integer.bitCount(value) != 1) {
      out.invalid(
          rule,
          field,
          image.format() + " needs a power of 2 as its " + field.member() + ", not " + value);
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    Format format = image.format();
    if (needs444Feature(format, facts)) {
      out.need(
          facts, DeviceFeature.YCBCR_2_PLANE_444_FORMATS, "None-12279", ImageField.FORMAT, format);
    }
  }

  /**
   * Whether a format needs {@code ycbcr2plane444Formats}, as the 2-plane 444 ones do before 1.3.
   */
  static boolean needs444Feature(Format format, DeviceFacts facts) {
    return format.chroma() == 444 && format.planes().size() == 2 && facts.apiVersion() < 3;
  }

  static void checkFeatures(ImageDescription image, Device device, FaultCollector out) {
    ImageRules.features(image.request(), image.features(), device, out);
    if (image.has(ImageFlag.DISJOINT) && !image.format().planes().isEmpty()) {
      require(
          image.request(),
          device,
          FormatFeature.DISJOINT.vkValue(),
          "imageCreateFormatFeatures-02260",
          ImageField.FLAGS,
          out);
    }
    if (image.has(ImageUsage.HOST_TRANSFER)) {
      require(
          image.request(),
          device,
          FormatFeature.HOST_IMAGE_TRANSFER.vkValue(),
          "imageCreateFormatFeatures-09048",
          ImageField.USAGE,
          out);
    }
  }

  /** Reports the features, among those given, that the query's format is not known to have. */
  static void require(
      FormatQuery request,
      Device device,
      long features,
      String rule,
      ImageField field,
      FaultCollector out) {
    long lacking = features & ~device.formatFeatures(request);
    if (lacking != 0) {
      long ruledOut =
          lacking & ~device.facts().possibleFeatures(request.format(), request.tiling());
      out.formatLacks(
          ruledOut != 0,
          rule,
          field,
          request.format()
              + " is not "
              + FaultCollector.PROMISED
              + " with "
              + WordLists.and(FormatFeature.fromVk(ruledOut != 0 ? ruledOut : lacking))
              + (request.tiling() == ImageTiling.OPTIMAL
                  ? ""
                  : " in " + request.tiling() + " tiling"));
    }
  }
}
