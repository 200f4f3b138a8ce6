package dev.imagespec.query;

/**
 * Names a struct that extends {@code VkImageFormatProperties2}, and gives the type of its value. A
 * query adds most of these structs by itself, under the condition that each constant states. The
 * others must be requested.
 *
 * @param <T> the value's type
 */
public final class Output<T> {
  /** How the image's memory can be shared. A query with an external handle has this output. */
  public static final Output<ExternalMemory> EXTERNAL_MEMORY =
      new Output<>("VkExternalImageFormatProperties", ExternalMemory.class);

  /**
   * The number of descriptors that one combined image sampler takes. A query of a YCbCr format has
   * this output.
   */
  public static final Output<Integer> YCBCR_DESCRIPTOR_COUNT =
      new Output<>("VkSamplerYcbcrConversionImageFormatProperties", Integer.class);

  /** Whether a gather can take a level of detail or a bias. This output must be requested. */
  public static final Output<Boolean> LOD_GATHER =
      new Output<>("VkTextureLODGatherFormatPropertiesAMD", Boolean.class);

  /**
   * The usage with which to allocate an {@code AHardwareBuffer}. A query with that handle type has
   * this output.
   */
  public static final Output<Long> ANDROID_HARDWARE_BUFFER_USAGE =
      new Output<>("VkAndroidHardwareBufferUsageANDROID", Long.class);

  /** Whether a view can use cubic filtering. A query with a view type has this output. */
  public static final Output<CubicFilter> CUBIC_FILTER =
      new Output<>("VkFilterCubicImageViewImageFormatPropertiesEXT", CubicFilter.class);

  /** What host transfer usage costs the device. A query with that usage has this output. */
  public static final Output<HostCopy> HOST_COPY =
      new Output<>("VkHostImageCopyDevicePerformanceQuery", HostCopy.class);

  /**
   * The compression that the device would apply. A query with compression control has this output.
   */
  public static final Output<AppliedCompression> COMPRESSION =
      new Output<>("VkImageCompressionPropertiesEXT", AppliedCompression.class);

  /**
   * The number of descriptors that one subsampled image takes in a descriptor heap. This output
   * must be requested.
   */
  public static final Output<Integer> SUBSAMPLED_DESCRIPTOR_COUNT =
      new Output<>("VkSubsampledImageFormatPropertiesEXT", Integer.class);

  /**
   * The usage with which to allocate an OpenHarmony native buffer. A query with that handle type
   * has this output.
   */
  public static final Output<Long> OHOS_NATIVE_BUFFER_USAGE =
      new Output<>("VkNativeBufferUsageOHOS", Long.class);

  private final String struct;
  private final Class<T> type;

  private Output(String struct, Class<T> type) {
    this.struct = struct;
    this.type = type;
  }

  /** Returns the name of the Vulkan struct. */
  public String vkName() {
    return struct;
  }

  /** Returns the class of the value. */
  public Class<T> type() {
    return type;
  }

  @Override
  public String toString() {
    return struct;
  }
}
