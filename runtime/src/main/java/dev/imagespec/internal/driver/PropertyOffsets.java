package dev.imagespec.internal.driver;

/** The offsets of the properties that rules need. A test compares them with LWJGL's. */
final class PropertyOffsets {
  /**
   * The size of {@code VkPhysicalDeviceProperties}, which no chained struct that we read exceeds.
   */
  static final int PROPERTIES_BYTES = 824;

  static final int DRIVER_VERSION = 4;
  static final int VENDOR_ID = 8;
  static final int DEVICE_TYPE = 16;
  static final int DEVICE_NAME = 20;

  /** {@code limits.maxImageDimension1D}. */
  static final int DIMENSIONS = 296;

  /** {@code limits.maxFramebufferWidth}, which comes after a {@code size_t} and its padding. */
  static final int FRAMEBUFFER = DIMENSIONS + (StructWriter.POINTER == Long.BYTES ? 364 : 356);

  /** {@code limits.sampledImageColorSampleCounts}. */
  static final int SAMPLED_COUNTS = FRAMEBUFFER + 32;

  /** This offset and the next three are counted from the first member after pNext. */
  static final int INTEGER_SAMPLES = 712;

  static final int SUBSAMPLED_LAYERS = 8;
  static final int LAYERED_SHADING_RATE = 24;
  static final int ALLOCATION_SIZE = 8;

  private PropertyOffsets() {}
}
