package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.text.WordLists;

/** The rules for sparse images. */
final class SparseRules {
  private SparseRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    long sparse = image.request().flags() & BitMasks.SPARSE;
    if (sparse == 0) {
      return;
    }
    String what = WordLists.and(ImageFlag.fromVk(sparse));
    if (!image.has(ImageFlag.SPARSE_BINDING)) {
      out.invalid("flags-00987", ImageField.FLAGS, what + " needs the SPARSE_BINDING flag");
    }
    if (image.has(ImageUsage.TRANSIENT_ATTACHMENT)) {
      out.invalid("None-01925", ImageField.USAGE, "TRANSIENT_ATTACHMENT does not go with " + what);
    }
    if (image.has(ImageFlag.PROTECTED)) {
      out.invalid("None-01891", ImageField.FLAGS, "PROTECTED does not go with " + what);
    }
    if (image.has(ImageFlag.ARRAY_2D_COMPATIBLE)) {
      out.invalid("flags-09403", ImageField.FLAGS, "ARRAY_2D_COMPATIBLE does not go with " + what);
    }
    if (image.has(ImageFlag.SPARSE_RESIDENCY) && image.request().tiling() == ImageTiling.LINEAR) {
      out.invalid("tiling-04121", ImageField.TILING, "SPARSE_RESIDENCY cannot have LINEAR tiling");
    }
    if (image.has(ImageFlag.SPARSE_RESIDENCY) && image.type() == ImageType.TYPE_1D) {
      out.invalid(
          "imageType-00970", ImageField.TYPE, "SPARSE_RESIDENCY cannot have type = TYPE_1D");
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    if ((image.request().flags() & BitMasks.SPARSE) == 0) {
      return;
    }
    FlagRules.need(
        image, ImageFlag.SPARSE_BINDING, DeviceFeature.SPARSE_BINDING, "flags-00969", facts, out);
    FlagRules.need(
        image,
        ImageFlag.SPARSE_ALIASED,
        DeviceFeature.SPARSE_RESIDENCY_ALIASED,
        "flags-01924",
        facts,
        out);
    if (image.has(ImageFlag.SPARSE_RESIDENCY)) {
      checkResidency(image, facts, out);
    }
    if (image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
      // We do not read the image2DViewOf3DSparse property, so such an image never passes.
      out.refuse(
          facts.lacks(DeviceFeature.MAINTENANCE_9),
          "imageType-10197",
          ImageField.FLAGS,
          "a sparse VIEW_2D_COMPATIBLE image needs maintenance9 with image2DViewOf3DSparse, which is not "
              + FaultCollector.PROMISED);
    }
  }

  private static void checkResidency(
      ImageDescription image, DeviceFacts facts, FaultCollector out) {
    ImageFlag flag = ImageFlag.SPARSE_RESIDENCY;
    if (image.type() == ImageType.TYPE_3D) {
      FlagRules.need(
          image, flag, DeviceFeature.SPARSE_RESIDENCY_IMAGE_3D, "imageType-00972", facts, out);
    } else if (image.type() == ImageType.TYPE_2D) {
      FlagRules.need(
          image, flag, DeviceFeature.SPARSE_RESIDENCY_IMAGE_2D, "imageType-00971", facts, out);
      String what = flag + " with samples = " + image.samples();
      ImageField field = ImageField.SAMPLES;
      switch (image.samples()) {
        case 2 ->
            out.need(
                facts, DeviceFeature.SPARSE_RESIDENCY_2_SAMPLES, "imageType-00973", field, what);
        case 4 ->
            out.need(
                facts, DeviceFeature.SPARSE_RESIDENCY_4_SAMPLES, "imageType-00974", field, what);
        case 8 ->
            out.need(
                facts, DeviceFeature.SPARSE_RESIDENCY_8_SAMPLES, "imageType-00975", field, what);
        case 16 ->
            out.need(
                facts, DeviceFeature.SPARSE_RESIDENCY_16_SAMPLES, "imageType-00976", field, what);
        default -> {}
      }
    }
  }
}
