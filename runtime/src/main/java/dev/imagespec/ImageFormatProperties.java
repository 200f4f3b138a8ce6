package dev.imagespec;

/**
 * The limits of one kind of image, as in {@code VkImageFormatProperties}. For a GPU they are the
 * driver's answer. For a profile they are the lowest limits that any of its devices may have.
 *
 * @param maxExtent the largest size
 * @param maxMipLevels the most mip levels
 * @param maxArrayLayers the most array layers
 * @param sampleCounts a mask of sample counts, in which each count is its own bit
 * @param maxResourceSize the most bytes, unsigned
 */
public record ImageFormatProperties(
    Extent maxExtent,
    int maxMipLevels,
    int maxArrayLayers,
    int sampleCounts,
    long maxResourceSize) {
  /** The properties of an image that is not supported. */
  public static final ImageFormatProperties ZERO =
      new ImageFormatProperties(new Extent(0, 0, 0), 0, 0, 0, 0);

  /** Returns whether an image may have this many samples. */
  public boolean supportsSamples(int count) {
    return Integer.bitCount(count) == 1 && (sampleCounts & count) != 0;
  }

  /** Returns the highest sample count, or 0 if the image is not supported. */
  public int maxSamples() {
    return Integer.highestOneBit(sampleCounts);
  }
}
