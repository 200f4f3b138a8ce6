package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.text.WordLists;

/** The rules for each usage. Those of the video usages are in {@link VideoRules}. */
final class UsageRules {
  private UsageRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    if (request.usage() == 0) {
      out.invalid(
          "usage-requiredbitmask", ImageField.USAGE, "usage is empty; an image needs at least one");
    }
    if (image.has(ImageUsage.TRANSIENT_ATTACHMENT)) {
      checkTransientAttachment(request.usage(), out);
    }
    if ((request.usage() & ~BitMasks.CORE_USAGE) != 0) {
      checkExtensionUsages(image, out);
    }
  }

  private static void checkTransientAttachment(long usage, FaultCollector out) {
    long others = usage & ~BitMasks.FRAMEBUFFER;
    if (others != 0) {
      out.invalid(
          "usage-00963",
          ImageField.USAGE,
          "TRANSIENT_ATTACHMENT goes only with attachment usage, not with "
              + WordLists.and(ImageUsage.fromVk(others)));
    }
    if ((usage & BitMasks.ATTACHMENT) == 0) {
      out.invalid(
          "usage-00966",
          ImageField.USAGE,
          "TRANSIENT_ATTACHMENT needs COLOR_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT or INPUT_ATTACHMENT usage");
    }
  }

  private static void checkExtensionUsages(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    ImageUsage density = ImageUsage.FRAGMENT_DENSITY_MAP;
    if (image.has(density)) {
      ImageRules.requireType(request, ImageType.TYPE_2D, "flags-02557", density, out);
      ImageRules.requireOneSample(image, "samples-02558", density, out);
    }
    ImageUsage rate = ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT;
    if (image.has(rate)) {
      ImageRules.requireType(request, ImageType.TYPE_2D, "imageType-02082", rate, out);
      ImageRules.requireOneSample(image, "samples-02083", rate, out);
    }
    if (image.has(ImageUsage.INVOCATION_MASK)) {
      ImageRules.requireTiling(
          request, ImageTiling.LINEAR, "usage-04992", ImageUsage.INVOCATION_MASK, out);
    }
    if (image.has(ImageUsage.TENSOR_ALIASING) && request.tiling() == ImageTiling.LINEAR) {
      out.invalid("tiling-09711", ImageField.TILING, "TENSOR_ALIASING cannot have LINEAR tiling");
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    if (image.has(ImageUsage.HOST_TRANSFER)) {
      out.need(
          facts,
          DeviceFeature.HOST_IMAGE_COPY,
          "usage-10245",
          ImageField.USAGE,
          ImageUsage.HOST_TRANSFER);
    }
    if (image.has(ImageUsage.TILE_MEMORY)) {
      out.need(
          facts,
          DeviceFeature.TILE_MEMORY_HEAP,
          "tileMemoryHeap-10766",
          ImageField.USAGE,
          ImageUsage.TILE_MEMORY);
    }
    // Rule 07727 applies only while shadingRateImage is enabled. A program must enable that feature
    // only on a device that lacks attachmentFragmentShadingRate.
    if (image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)
        && image.request().tiling() != ImageTiling.OPTIMAL
        && facts.has(DeviceFeature.SHADING_RATE_IMAGE)
        && !facts.has(DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE)) {
      out.refuse(
          facts.isDevice(),
          "shadingRateImage-07727",
          ImageField.TILING,
          "a shading rate image without OPTIMAL tiling is not " + FaultCollector.PROMISED);
    }
  }
}
