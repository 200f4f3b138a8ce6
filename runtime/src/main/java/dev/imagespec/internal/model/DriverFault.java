package dev.imagespec.internal.model;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * The known drivers that refuse an image which their own features and limits promise. Each fault
 * was read in the driver's source and not run, so the image is Unproven. A device is recognised by
 * what it states, never by its name.
 */
public enum DriverFault {
  /**
   * Mesa, {@code anv_get_image_format_properties} in src/intel/vulkan_hasvk/anv_formats.c: only the
   * features that all view formats share count. The driver for newer GPUs was that same code, and
   * is mended in 22.1.7.
   */
  INTEL_VIEW_FORMATS(
      ImageField.FLAGS,
      "without EXTENDED_USAGE, a usage that one of viewFormats lacks",
      "Mesa refuses it on Intel GPUs up to Broadwell"),

  /** Mesa, the same function in src/intel/vulkan before 22.1.7: it did not read the flag. */
  INTEL_EXTENDED_USAGE(
      ImageField.USAGE,
      "a usage that the format or one of viewFormats lacks",
      "Mesa's Intel driver of 2021 refuses it, with or without EXTENDED_USAGE"),

  /**
   * Mesa, {@code isl_format_supports_multisampling} in src/intel/isl/isl_format.c, and
   * https://github.com/baldurk/renderdoc/pull/2574.
   */
  HASWELL_SINT_SAMPLES(
      ImageField.SAMPLES,
      "a multisampled SINT image",
      "Mesa has none on Intel's Ivy Bridge, Bay Trail and Haswell"),

  /** Mesa, {@code anv_get_image_format_properties} in src/intel/vulkan_hasvk/anv_formats.c. */
  HASWELL_DEPTH_WIDTH(
      ImageField.WIDTH,
      "a depth or stencil image wider than 8192",
      "Mesa refuses it on Intel's Ivy Bridge, Bay Trail and Haswell"),

  /**
   * MoltenVK 1.2.11, {@code multisampleLayeredRendering} in MVKDevice.mm and MVKImage.mm: the view
   * fails below Metal's GPU families Mac2 and Apple7.
   */
  METAL_LAYERED_SAMPLES(
      ImageField.ARRAY_LAYERS,
      "a multisampled attachment with several layers",
      "MoltenVK refuses its view on old Macs, and on iOS before the A14");

  private static final long ATTACHMENTS =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          ImageUsage.INPUT_ATTACHMENT,
          ImageUsage.TRANSIENT_ATTACHMENT);
  private static final int[] MENDED_MESA = {22, 1, 7};

  private final ImageField field;
  private final String what;
  private final String why;

  DriverFault(ImageField field, String what, String why) {
    this.field = field;
    this.what = what;
    this.why = why;
  }

  /**
   * Adds the faults that an image meets. Not for a driver's own answer, which speaks for itself.
   */
  public static void check(Image image, Facts facts, Faults out) {
    for (DriverFault fault : facts.driverFaults()) {
      fault.refuse(image, facts, out);
    }
  }

  /** Adds the faults that no query shows, which hold beside a driver's own answer too. */
  public static void checkViews(Image image, Facts facts, Faults out) {
    if (facts.driverFaults().contains(METAL_LAYERED_SAMPLES)) {
      METAL_LAYERED_SAMPLES.refuse(image, facts, out);
    }
  }

  private void refuse(Image image, Facts facts, Faults out) {
    if (hits(image, facts)) {
      out.refuse(false, "", field, what + " (" + why + ") is not " + Faults.PROMISED);
    }
  }

  private boolean hits(Image image, Facts facts) {
    Format format = image.format();
    return switch (this) {
      case INTEL_VIEW_FORMATS ->
          !image.has(ImageFlag.EXTENDED_USAGE)
              && !facts.driverFaults().contains(INTEL_EXTENDED_USAGE)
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
              && image.size().largestWidth() > 8192;
      case METAL_LAYERED_SAMPLES ->
          image.samples() > 1
              && image.arrayLayers() > 1
              && (image.request().usage() & ATTACHMENTS) != 0
              && (image.viewTypes().isEmpty()
                  || image.viewTypes().contains(ImageViewType.TYPE_2D_ARRAY));
    };
  }

  private static boolean aViewLacksUsage(Image image, Facts facts) {
    if (image.has(ImageFlag.MUTABLE_FORMAT)) {
      for (Format view : image.request().viewFormats()) {
        if (lacksUsage(view, image, facts)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean lacksUsage(Format format, Image image, Facts facts) {
    ImageTiling tiling = image.request().tiling();
    return UsageFeatures.lacking(image.request().usage(), facts.features(format, tiling)) != 0;
  }

  /** The faults of the one device that a draft describes. */
  public static Set<DriverFault> of(Draft device) {
    Set<DriverFault> faults = EnumSet.noneOf(DriverFault.class);
    Hardware hardware = device.hardware;
    if (isIntelMesa(hardware)) {
      // Ivy Bridge to Haswell have 1, 4 and 8 samples. Skylake brought 16, and min-max filters.
      int samples = device.limits.getOrDefault(Limit.FRAMEBUFFER_COLOR_SAMPLES, 0);
      if (samples < 16 && !device.lists("VK_EXT_sampler_filter_minmax")) {
        faults.add(INTEL_VIEW_FORMATS);
      }
      if (samples == (1 | 4 | 8)) {
        faults.add(HASWELL_DEPTH_WIDTH);
        // Since Mesa 23 the limits themselves say that integers have one sample.
        if (device.limits.getOrDefault(Limit.SAMPLED_INTEGER_SAMPLES, 1) > 1
            || device.limits.getOrDefault(Limit.FRAMEBUFFER_INTEGER_SAMPLES, 1) > 1) {
          faults.add(HASWELL_SINT_SAMPLES);
        }
      }
      if (Arrays.compare(hardware.driverVersionParts(), MENDED_MESA) < 0) {
        faults.add(INTEL_EXTENDED_USAGE);
      }
    }
    // MoltenVK offers the first extension from Mac2 on, and on iOS the second from Apple7 on.
    if (hardware.isMoltenVk()
        && !(device.lists("VK_EXT_shader_stencil_export")
            && device.lists("VK_KHR_sampler_mirror_clamp_to_edge"))) {
      faults.add(METAL_LAYERED_SAMPLES);
    }
    return faults;
  }

  /** Before 2019 no driver had an ID, and Mesa's is Intel's only one on Linux. */
  private static boolean isIntelMesa(Hardware hardware) {
    return hardware.driverId() == Hardware.INTEL_MESA_DRIVER
        || (hardware.driverId() == 0
            && hardware.vendorId() == Hardware.INTEL
            && hardware.system().equals(Hardware.LINUX));
  }
}
