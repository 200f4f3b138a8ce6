package dev.imagespec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * The format, usage and sample count that were chosen for an {@link ImageSpec} on one target,
 * usually the player's GPU. Only generated classes implement this interface.
 */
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
   * Returns what the chosen format can do on the target. For example, a program can fall back to a
   * nearest sampler where {@link FormatFeature#SAMPLED_IMAGE_FILTER_LINEAR} is missing.
   */
  default Set<FormatFeature> formatFeatures() {
    throw new UnsupportedOperationException(getClass().getName() + " is no generated class");
  }

  /**
   * Plans the image at a size. Unlike the generated {@code plan} method, this one has the same
   * parameters for every spec, so it suits code that handles any image. A value that the spec fixes
   * must be passed unchanged. If the spec has {@link ImageSpec#FULL_CHAIN}, fewer levels are
   * allowed too.
   *
   * @param mipLevels a number or {@link ImageSpec#FULL_CHAIN}
   * @throws UnsupportedImageException if the spec or the target does not allow that size
   */
  default ImagePlan plan(Extent extent, int mipLevels, int arrayLayers) {
    throw new UnsupportedOperationException(getClass().getName() + " is no generated class");
  }

  /** Returns the chosen sample count. */
  int samples();

  /**
   * Returns those of the spec's sample counts that the target supports with the chosen format, in
   * the spec's order.
   */
  List<Integer> sampleCounts();

  /** Returns the target's limits for the chosen format and usage. */
  ImageFormatProperties properties();

  /**
   * Returns the largest size that {@code createInfo} accepts. For an attachment, it respects the
   * limits of framebuffers too.
   */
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
   * Describes a view of all levels and layers, with its type and aspect derived from the spec. For
   * a view of a part of the image, use {@link ImagePlan#view}.
   *
   * @throws IllegalStateException if the usage allows no view, or the view needs a YCbCr conversion
   */
  VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image);

  /**
   * Returns the highest sample count that all the images support. Pass it to each image's {@code
   * withSamples}, so that they can be attachments of one render pass.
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
