package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;

/** The rules for images with more than one sample. They must not be run for any other image. */
final class SampleRules {
  private SampleRules() {}

  static boolean isCount(int samples) {
    return Integer.bitCount(samples) == 1 && samples > 0 && samples <= 64;
  }

  static void check(ImageDescription image, FaultCollector out) {
    String what = "samples = " + image.samples();
    if (!isCount(image.samples())) {
      out.invalid(
          "samples-parameter", ImageField.SAMPLES, what + " is not 1, 2, 4, 8, 16, 32 or 64");
      return;
    }
    ImageRules.requireType(image.request(), ImageType.TYPE_2D, "samples-02257", what, out);
    ImageRules.requireOneLevel(image, "samples-02257", what, out);
    ImageRules.requireNotLinear(image.request(), "samples-02257", what, out);
    if (image.has(ImageFlag.CUBE_COMPATIBLE)) {
      ImageRules.requireOneSample(image, "samples-02257", ImageFlag.CUBE_COMPATIBLE, out);
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    if (image.has(ImageUsage.STORAGE)) {
      out.need(
          facts,
          DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE,
          "usage-00968",
          ImageField.SAMPLES,
          "STORAGE with more samples than 1");
    }
    if (image.format().isDepthOrStencil()
        && BitMasks.has(image.request().stencilUsage(), ImageUsage.STORAGE)) {
      out.need(
          facts,
          DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE,
          "format-02538",
          ImageField.STENCIL_USAGE,
          "stencil STORAGE with more samples than 1");
    }
    if (image.arrayLayers() > 1) {
      out.need(
          facts,
          DeviceFeature.MULTISAMPLE_ARRAY_IMAGE,
          "multisampleArrayImage-04460",
          ImageField.ARRAY_LAYERS,
          "an array with more samples than 1");
    }
  }
}
