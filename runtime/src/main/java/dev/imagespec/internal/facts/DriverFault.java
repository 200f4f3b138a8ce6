package dev.imagespec.internal.facts;

import dev.imagespec.ImageField;

/**
 * The known ways in which a driver refuses an image that its own features and limits promise. Each
 * fault was read in the driver's source, and few could be run, so such an image is Unproven. {@link
 * DriverFaultDetector} tells which devices have a fault, and {@code DriverFaultRules} which images
 * it affects. The paths below are in Mesa's repository, unless they name MoltenVK.
 */
public enum DriverFault {
  /**
   * {@code anv_get_image_format_properties} in src/intel/vulkan_hasvk/anv_formats.c counts only the
   * format features that all view formats share. The driver for newer GPUs did so too before 23.1.
   */
  INTEL_VIEW_FORMATS(
      ImageField.FLAGS,
      "an image that needs a format feature which one of its viewFormats lacks",
      "Mesa refuses it on Intel GPUs up to Broadwell, and on later ones before 23.1"),

  /** The same function, in both of Intel's drivers, looks up every view format. */
  INTEL_UNSUPPORTED_VIEW_FORMAT(
      ImageField.VIEW_FORMATS,
      "an image whose viewFormats include an unsupported format",
      "Mesa refuses it on Intel GPUs"),

  /**
   * The same function in src/intel/vulkan/anv_formats.c. Mesa 24.3.0 does not do this yet. The
   * first version that does is not known, so every later one counts.
   */
  INTEL_HOST_TRANSFER_SAMPLES(
      ImageField.SAMPLES,
      "a multisampled image with HOST_TRANSFER usage",
      "Mesa allows only one sample for it on Intel GPUs"),

  /**
   * {@code isl_format_supports_multisampling} in src/intel/isl/isl_format.c. See also
   * https://github.com/baldurk/renderdoc/pull/2574.
   */
  HASWELL_SINT_SAMPLES(
      ImageField.SAMPLES,
      "a multisampled SINT image",
      "Mesa has none on Intel's Ivy Bridge, Bay Trail and Haswell"),

  /** {@code anv_get_image_format_properties} in src/intel/vulkan_hasvk/anv_formats.c. */
  HASWELL_DEPTH_WIDTH(
      ImageField.WIDTH,
      "a depth or stencil image wider than 8192",
      "Mesa refuses it on Intel's Ivy Bridge, Bay Trail and Haswell"),

  /**
   * Each Mesa driver's image query began by ignoring {@code EXTENDED_USAGE}. Those for Intel, AMD
   * and Adreno read it from 22.1 on, V3DV from 22.2 on, and PanVK from 24.3 on.
   */
  MESA_IGNORES_EXTENDED_USAGE(
      ImageField.USAGE,
      "a usage that only some of the image's view formats support",
      "old versions of Mesa refuse it even with EXTENDED_USAGE"),

  /**
   * {@code radv_get_image_format_properties} in src/amd/vulkan/radv_formats.c. The driver emulates
   * ETC2 and ASTC on Android, and elsewhere if it is configured to.
   */
  RADV_EMULATED_BLOCK_VIEWS(
      ImageField.FLAGS,
      "an ETC2, EAC or ASTC image with BLOCK_TEXEL_VIEW_COMPATIBLE",
      "Mesa refuses it on AMD GPUs where it emulates these formats"),

  /**
   * {@code nvk_GetPhysicalDeviceImageFormatProperties2} in src/nouveau/vulkan/nvk_image.c, before
   * 24.1.
   */
  NVK_COMPRESSED_3D(
      ImageField.TYPE, "a compressed 3D image", "Mesa refuses it on NVIDIA GPUs before 24.1"),

  /**
   * The same function gives a cube map the 2D limit. Before Pascal, that is half of the {@code
   * maxImageDimensionCube} which the driver states. Lavapipe 22.3 and 26.2 were seen to do the
   * same.
   */
  MESA_CUBE_SIZE(
      ImageField.WIDTH,
      "a cube map larger than maxImageDimension2D",
      "Mesa refuses it in lavapipe, and on NVIDIA GPUs before Pascal"),

  /** {@code tu_get_image_format_properties} in src/freedreno/vulkan/tu_formats.cc. */
  TURNIP_WIDE_SAMPLES(
      ImageField.SAMPLES,
      "an image with 8 samples of 128 bits",
      "Mesa allows only 4 samples for it on Adreno GPUs"),

  /**
   * {@code get_image_format_properties} in src/panfrost/vulkan/panvk_physical_device.c answered
   * smaller limits than the 65536 that the driver states. This was mended during the development of
   * 25.2.
   */
  PANVK_LIMITS(
      ImageField.WIDTH,
      "an image with a side above 16384, a 3D side above 2048, or more than 2048 layers",
      "Mesa refuses it on Mali GPUs before 25.2"),

  /**
   * {@code get_image_format_sample_counts} in the same file works out the counts from the size of a
   * texel, while the limits state one value for all formats.
   */
  PANVK_WIDE_SAMPLES(
      ImageField.SAMPLES,
      "an image with 8 or 16 samples of more than 32 bits",
      "Mesa allows fewer samples for large texels on Mali GPUs"),

  /** {@code get_image_format_properties} in src/broadcom/vulkan/v3dv_formats.c. */
  V3DV_BLOCK_VIEWS(
      ImageField.FLAGS,
      "an image with BLOCK_TEXEL_VIEW_COMPATIBLE",
      "Mesa refuses it on the Raspberry Pi"),

  /**
   * MoltenVK, {@code modifyMTLFormatCapabilities} in MVKPixelFormats.mm. Below Metal's GPU family
   * Apple7, {@code R32_SFLOAT} is the only multisampled colour format with 32-bit channels.
   */
  METAL_32_BIT_SAMPLES(
      ImageField.SAMPLES,
      "a multisampled colour image with 32-bit channels, other than R32_SFLOAT",
      "MoltenVK allows only one sample for it on iOS before the A14"),

  /**
   * MoltenVK, {@code multisampleLayeredRendering} in MVKDevice.mm and MVKImage.mm. The image query
   * succeeds, but the view fails below Metal's GPU families Mac2 and Apple7.
   */
  METAL_LAYERED_SAMPLES(
      ImageField.ARRAY_LAYERS,
      "a multisampled attachment with several layers",
      "MoltenVK refuses its view on old Macs, and on iOS before the A14");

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
}
