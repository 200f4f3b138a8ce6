package dev.imagespec.internal.facts;

/** The device limits that rules use, with the minimums of the "Required Limits" table. */
public enum DeviceLimit {
  DIMENSION_1D("maxImageDimension1D", 4096, 8192),
  DIMENSION_2D("maxImageDimension2D", 4096, 8192),
  DIMENSION_3D("maxImageDimension3D", 256, 512),
  DIMENSION_CUBE("maxImageDimensionCube", 4096, 8192),
  ARRAY_LAYERS("maxImageArrayLayers", 256, 2048),
  FRAMEBUFFER_WIDTH("maxFramebufferWidth", 4096, 7680),
  FRAMEBUFFER_HEIGHT("maxFramebufferHeight", 4096, 7680),
  FRAMEBUFFER_LAYERS("maxFramebufferLayers", 256, 256),
  FRAMEBUFFER_COLOR_SAMPLES("framebufferColorSampleCounts", 1 | 4, 1 | 4),
  FRAMEBUFFER_INTEGER_SAMPLES("framebufferIntegerColorSampleCounts", 1, 1),
  FRAMEBUFFER_DEPTH_SAMPLES("framebufferDepthSampleCounts", 1 | 4, 1 | 4),
  FRAMEBUFFER_STENCIL_SAMPLES("framebufferStencilSampleCounts", 1 | 4, 1 | 4),
  SAMPLED_COLOR_SAMPLES("sampledImageColorSampleCounts", 1 | 4, 1 | 4),
  SAMPLED_INTEGER_SAMPLES("sampledImageIntegerSampleCounts", 1, 1),
  SAMPLED_DEPTH_SAMPLES("sampledImageDepthSampleCounts", 1 | 4, 1 | 4),
  SAMPLED_STENCIL_SAMPLES("sampledImageStencilSampleCounts", 1 | 4, 1 | 4),
  STORAGE_SAMPLES("storageImageSampleCounts", 1, 1),
  /** This limit and all below it have no required minimum, and are 0 where they are not known. */
  DENSITY_TEXEL_WIDTH("minFragmentDensityTexelSize.width", 0, 0),
  DENSITY_TEXEL_HEIGHT("minFragmentDensityTexelSize.height", 0, 0),
  QUEUE_FAMILIES("queueFamilyCount", 0, 0),
  SUBSAMPLED_LAYERS("maxSubsampledArrayLayers", 0, 0),
  /** This limit and the next are booleans, kept as 0 or 1. */
  BLOCK_TEXEL_VIEW_LAYERS("blockTexelViewCompatibleMultipleLayers", 0, 0),
  LAYERED_SHADING_RATE("layeredShadingRateAttachments", 0, 0),
  /** Kept in MiB, since the bytes do not fit an int. It is 0 where the device does not state it. */
  ALLOCATION_MEBIBYTES("maxMemoryAllocationSize", 0, 0);

  public final String vkName;

  /** Whether the value is a mask of sample counts. */
  public final boolean isMask;

  private final int before14;
  private final int since14;

  DeviceLimit(String vkName, int before14, int since14) {
    this.vkName = vkName;
    this.isMask = vkName.endsWith("SampleCounts");
    this.before14 = before14;
    this.since14 = since14;
  }

  /** Whether the limit is a {@code VkBool32}. */
  public boolean isBoolean() {
    return this == BLOCK_TEXEL_VIEW_LAYERS || this == LAYERED_SHADING_RATE;
  }

  /** Converts the unsigned number that Vulkan states into the value that is kept. */
  public int fromVk(long stated) {
    long value = this == ALLOCATION_MEBIBYTES ? stated >>> 20 : stated;
    return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
  }

  /** Converts a value that is kept into the number that Vulkan would state. */
  public long toVk(int value) {
    return this == ALLOCATION_MEBIBYTES ? (long) value << 20 : value;
  }

  /** Returns the least value that the specification allows in a minor version of Vulkan. */
  public int required(int apiVersion) {
    return apiVersion < 4 ? before14 : since14;
  }

  /** Returns what a device is known to have if it meets both values. */
  public int both(int a, int b) {
    return isMask ? a | b : Math.max(a, b);
  }

  /** Returns what a device is known to have if it meets at least one of the two values. */
  public int either(int a, int b) {
    return isMask ? a & b : Math.min(a, b);
  }
}
