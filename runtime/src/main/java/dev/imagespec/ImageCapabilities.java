package dev.imagespec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** What a spec became on one target. Only generated classes implement this interface. */
public interface ImageCapabilities {
  /** Returns the chosen format. */
  Format format();

  /** Returns the spec's usage, with those optional usages that the target allows. */
  Set<ImageUsage> usage();

  /** Returns the same usage as {@code VkImageUsageFlags}. */
  default int usageMask() {
    return (int) VulkanBit.toVk(usage());
  }

  /**
   * Returns what the chosen format can do on the target, so that a program can take a nearest
   * sampler where there is no {@link FormatFeature#SAMPLED_IMAGE_FILTER_LINEAR}.
   */
  default Set<FormatFeature> formatFeatures() {
    throw new UnsupportedOperationException(getClass().getName() + " is no generated class");
  }

  /**
   * Plans the image at a size, for code that takes any image. What the spec fixes must be given as
   * it is there; under {@link ImageSpec#FULL_CHAIN} fewer levels will do.
   *
   * @param mipLevels a number or {@link ImageSpec#FULL_CHAIN}
   * @throws UnsupportedImageException if the spec or the target does not allow that size
   */
  default ImagePlan plan(Extent extent, int mipLevels, int arrayLayers) {
    throw new UnsupportedOperationException(getClass().getName() + " is no generated class");
  }

  /** Returns the chosen sample count. */
  int samples();

  /** Returns those of the spec's sample counts that hold with the chosen format, in its order. */
  List<Integer> sampleCounts();

  /** Returns the target's limits for the chosen format and usage. */
  ImageFormatProperties properties();

  /** Returns the largest size that {@code createInfo} takes, the framebuffer's limits included. */
  Extent maxExtent();

  /** Returns the device features that the program must enable, by their Vulkan member names. */
  Set<String> requiredFeatures();

  /** Returns the device extensions that the program must enable. */
  Set<String> requiredExtensions();

  /**
   * Returns the {@code VkImageAspectFlags} of the whole image, as barriers and clears need them.
   */
  int aspectMask();

  /**
   * Describes a view of all levels and layers, with its type and aspect derived from the spec. A
   * plan has views of parts too.
   *
   * @throws IllegalStateException if the usage allows no view, or the view needs a YCbCr conversion
   */
  VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image);

  /**
   * Returns the highest sample count that all the images support, for their {@code withSamples}.
   *
   * @throws IllegalArgumentException if they have none in common
   */
  static int commonSamples(ImageCapabilities first, ImageCapabilities... others) {
    List<Integer> common = new ArrayList<>(first.sampleCounts());
    for (ImageCapabilities other : others) {
      common.retainAll(other.sampleCounts());
      if (common.isEmpty()) {
        throw new IllegalArgumentException(
            "no sample count is common to "
                + first
                + " and "
                + Arrays.toString(others)
                + "; add 1 to their samples");
      }
    }
    return Collections.max(common);
  }
}
