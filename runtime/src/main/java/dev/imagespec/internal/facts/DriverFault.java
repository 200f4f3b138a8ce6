package dev.imagespec.internal.facts;

import dev.imagespec.ImageField;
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

  private static final int[] MENDED_MESA = {22, 1, 7};

  private final ImageField field;
  private final String what;
  private final String why;

  DriverFault(ImageField field, String what, String why) {
    this.field = field;
    this.what = what;
    this.why = why;
  }

  /** The member of the image that the driver objects to. */
  public ImageField field() {
    return field;
  }

  /** Describes the refused image, and says in brackets who refuses it. */
  public String description() {
    return what + " (" + why + ")";
  }

  /** The faults of the one device that a draft describes. */
  public static Set<DriverFault> affecting(DeviceFactsBuilder device) {
    Set<DriverFault> faults = EnumSet.noneOf(DriverFault.class);
    GpuHardware hardware = device.hardware;
    if (isIntelMesa(hardware)) {
      // Ivy Bridge to Haswell have 1, 4 and 8 samples. Skylake brought 16, and min-max filters.
      int samples = device.limits.getOrDefault(DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES, 0);
      if (samples < 16 && !device.lists("VK_EXT_sampler_filter_minmax")) {
        faults.add(INTEL_VIEW_FORMATS);
      }
      if (samples == (1 | 4 | 8)) {
        faults.add(HASWELL_DEPTH_WIDTH);
        // Since Mesa 23 the limits themselves say that integers have one sample.
        if (device.limits.getOrDefault(DeviceLimit.SAMPLED_INTEGER_SAMPLES, 1) > 1
            || device.limits.getOrDefault(DeviceLimit.FRAMEBUFFER_INTEGER_SAMPLES, 1) > 1) {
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
  private static boolean isIntelMesa(GpuHardware hardware) {
    return hardware.driverId() == GpuHardware.INTEL_MESA_DRIVER
        || (hardware.driverId() == 0
            && hardware.vendorId() == GpuHardware.INTEL
            && hardware.system().equals(GpuHardware.LINUX));
  }
}
