package dev.imagespec.query;

/**
 * A struct that extends {@code VkImageFormatProperties2}, and the type of its value. A query asks
 * for most of them by itself, as each constant says; the others are asked for by name.
 *
 * @param <T> the value's type
 */
public final class Output<T> {
  /** Comes with an external handle. */
  public static final Output<ExternalMemory> EXTERNAL_MEMORY =
      new Output<>("VkExternalImageFormatProperties", ExternalMemory.class);

  /** The descriptors that one combined image sampler takes. Comes with a YCbCr format. */
  public static final Output<Integer> YCBCR_DESCRIPTOR_COUNT =
      new Output<>("VkSamplerYcbcrConversionImageFormatProperties", Integer.class);

  /** Whether gathers take a level of detail or a bias. */
  public static final Output<Boolean> LOD_GATHER =
      new Output<>("VkTextureLODGatherFormatPropertiesAMD", Boolean.class);

  /** The {@code AHardwareBuffer} usage to allocate with. Comes with that handle type. */
  public static final Output<Long> ANDROID_HARDWARE_BUFFER_USAGE =
      new Output<>("VkAndroidHardwareBufferUsageANDROID", Long.class);

  /** Comes with a view type. */
  public static final Output<CubicFilter> CUBIC_FILTER =
      new Output<>("VkFilterCubicImageViewImageFormatPropertiesEXT", CubicFilter.class);

  /** Comes with host transfer usage. */
  public static final Output<HostCopy> HOST_COPY =
      new Output<>("VkHostImageCopyDevicePerformanceQuery", HostCopy.class);

  /** Comes with compression control. */
  public static final Output<AppliedCompression> COMPRESSION =
      new Output<>("VkImageCompressionPropertiesEXT", AppliedCompression.class);

  /** The descriptors that one subsampled image takes in a descriptor heap. */
  public static final Output<Integer> SUBSAMPLED_DESCRIPTOR_COUNT =
      new Output<>("VkSubsampledImageFormatPropertiesEXT", Integer.class);

  /** The OpenHarmony native buffer usage to allocate with. Comes with that handle type. */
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
