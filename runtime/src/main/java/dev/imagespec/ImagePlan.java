package dev.imagespec;

import dev.imagespec.internal.plan.ImagePlanner;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * An image that a target supports, with nothing left open: its format, usage, size and sample count
 * are all decided. A plan comes from a generated class, a query, a texture or a create info. It is
 * immutable and thread-safe. Only imagespec implements this interface.
 */
public interface ImagePlan {
  /**
   * Plans the image that an engine's own create info describes, including its pNext chain.
   *
   * @throws UnsupportedImageException if the target does not support the image, or if the create
   *     info has a chained struct, a bit or a format that imagespec does not know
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

  /**
   * Returns the device extensions to enable for the image, its default view and its declared views.
   */
  Set<String> requiredExtensions();

  /** Describes the image with its pNext chain, for {@code vkCreateImage} or VMA. */
  VkImageCreateInfo createInfo(MemoryStack stack);

  /** Starts planning a view. Unless it is changed, the view shows the whole image. */
  ViewPlan view();

  /**
   * Returns the size in bytes of all levels, layers and samples, in the layout of {@link
   * #copyRegions}. This is the size of a staging buffer, not of the image's memory.
   */
  long byteSize();

  /**
   * Describes a copy of the whole image from or to a tightly packed buffer of {@link #byteSize}
   * bytes. There is one region for each level. A level of a multi-planar format has one for each
   * plane, and a level with depth and stencil has one for each, depth first. A region contains all
   * layers with no gaps. Only depth and stencil regions are padded, to start at a multiple of 4
   * bytes as Vulkan demands.
   *
   * <p><b>Do not use these regions for the texels of a texture file.</b> {@code
   * Texture.copyRegions} looks alike, but describes the buffer that the texture fills, whose
   * offsets differ.
   *
   * <p>Depth and stencil must be copied on a graphics queue. A queue that can only transfer needs
   * every offset to be a multiple of 4. Formats whose texel size is no multiple of 4, such as
   * {@code R8_UNORM} or {@code R16G16B16_UNORM}, may miss that, so copy them on a graphics or
   * compute queue.
   *
   * @throws IllegalStateException if the image is multisampled or subsampled, since Vulkan cannot
   *     copy between such an image and a buffer
   */
  VkBufferImageCopy.Buffer copyRegions(MemoryStack stack);
}
