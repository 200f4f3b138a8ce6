package dev.imagespec;

import dev.imagespec.internal.plan.ImagePlanner;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * One concrete image that holds on a target: its format, usage, size and samples. It comes from a
 * generated class, a query, a texture or a create info. Immutable and thread-safe; only imagespec
 * implements this interface.
 */
public interface ImagePlan {
  /**
   * Plans the image of an engine's own create info, pNext chain included.
   *
   * @throws UnsupportedImageException if it does not hold on the target, or has a link, bit or
   *     format that imagespec does not know
   */
  static ImagePlan of(VkImageCreateInfo createInfo, Target target) {
    return ImagePlanner.plan(createInfo, target);
  }

  /** Returns the format. */
  Format format();

  /** Returns whether the image is 1D, 2D or 3D. */
  ImageType type();

  /** Returns the usage, with those optional usages that the target allows. */
  Set<ImageUsage> usage();

  /** Returns the usage as {@code VkImageUsageFlags}. */
  int usageMask();

  /** Returns the create flags. */
  Set<ImageFlag> flags();

  /** Returns the size of the first level. */
  Extent extent();

  /**
   * Returns the size of a level.
   *
   * @throws IndexOutOfBoundsException if the image has no such level
   */
  Extent extent(int level);

  /** Returns the number of mip levels, never {@link ImageSpec#FULL_CHAIN}. */
  int mipLevels();

  /** Returns the number of layers, of which a cube has 6. */
  int arrayLayers();

  /** Returns the sample count. */
  int samples();

  /**
   * Returns the {@code VkImageAspectFlags} of the whole image, as barriers and clears need them.
   */
  int aspectMask();

  /** Returns what the format can do in this tiling on every device of the target. */
  Set<FormatFeature> formatFeatures();

  /**
   * Returns the device features to enable for the image, its default view and its declared views.
   */
  Set<String> requiredFeatures();

  /** Returns the device extensions to enable for the same. */
  Set<String> requiredExtensions();

  /** Describes the image with its pNext chain, for {@code vkCreateImage} or VMA. */
  VkImageCreateInfo createInfo(MemoryStack stack);

  /** Starts a view, by default of the whole image. */
  ViewPlan view();

  /**
   * Returns the bytes of all levels, layers and samples, packed as {@link #copyRegions} has them.
   * This is the size of a staging buffer, not of the image's memory.
   */
  long byteSize();

  /**
   * Describes a copy of the whole image from or to a buffer: one region for each level, and within
   * it for each plane or for depth and then stencil. A region holds all layers with no gaps. Only
   * depth and stencil regions are padded, to start at a multiple of 4 bytes as Vulkan demands. A
   * queue that can only transfer demands that of all regions, which the small levels of a format
   * below 4 bytes may not meet: copy those on a graphics or compute queue.
   *
   * @throws IllegalStateException if the image is multisampled or subsampled, which no buffer copy
   *     can be
   */
  VkBufferImageCopy.Buffer copyRegions(MemoryStack stack);
}
