package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DriverFault;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.UsageFeatures;

/** Finds the images that a driver with a known {@link DriverFault} refuses. */
public final class DriverFaultRules {
  private static final long ATTACHMENTS =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          ImageUsage.INPUT_ATTACHMENT,
          ImageUsage.TRANSIENT_ATTACHMENT);

  private DriverFaultRules() {}

  /**
   * Adds the faults that an image meets. Not for a driver's own answer, which speaks for itself.
   */
  public static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    for (DriverFault fault : facts.driverFaults()) {
      refuse(fault, image, facts, out);
    }
  }

  /** Adds the faults that no query shows, which hold beside a driver's own answer too. */
  public static void checkViews(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    if (facts.driverFaults().contains(DriverFault.METAL_LAYERED_SAMPLES)) {
      refuse(DriverFault.METAL_LAYERED_SAMPLES, image, facts, out);
    }
  }

  private static void refuse(
      DriverFault fault, ImageDescription image, DeviceFacts facts, FaultCollector out) {
    if (hits(fault, image, facts)) {
      out.refuse(
          false, "", fault.field(), fault.description() + " is not " + FaultCollector.PROMISED);
    }
  }

  private static boolean hits(DriverFault fault, ImageDescription image, DeviceFacts facts) {
    Format format = image.format();
    return switch (fault) {
      case INTEL_VIEW_FORMATS ->
          !image.has(ImageFlag.EXTENDED_USAGE)
              && !facts.driverFaults().contains(DriverFault.INTEL_EXTENDED_USAGE)
              && !lacksUsage(format, image, facts)
              && aViewLacksUsage(image, facts);
      case INTEL_EXTENDED_USAGE ->
          lacksUsage(format, image, facts)
              ? image.has(ImageFlag.EXTENDED_USAGE)
              : aViewLacksUsage(image, facts);
      case HASWELL_SINT_SAMPLES -> image.samples() > 1 && format.name().contains("_SINT");
      case HASWELL_DEPTH_WIDTH ->
          format.isDepthOrStencil()
              && image.type() == ImageType.TYPE_2D
              && image.size().isWiderThan(8192);
      case METAL_LAYERED_SAMPLES ->
          image.samples() > 1
              && image.arrayLayers() > 1
              && (image.request().usage() & ATTACHMENTS) != 0
              && (image.viewTypes().isEmpty()
                  || image.viewTypes().contains(ImageViewType.TYPE_2D_ARRAY));
    };
  }

  private static boolean aViewLacksUsage(ImageDescription image, DeviceFacts facts) {
    if (image.has(ImageFlag.MUTABLE_FORMAT)) {
      for (Format view : image.request().viewFormats()) {
        if (lacksUsage(view, image, facts)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean lacksUsage(Format format, ImageDescription image, DeviceFacts facts) {
    ImageTiling tiling = image.request().tiling();
    return UsageFeatures.lacking(image.request().usage(), facts.features(format, tiling)) != 0;
  }
}
