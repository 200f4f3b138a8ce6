package dev.imagespec;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;

/**
 * What one target supports of an {@link ImageSet}. Only generated classes implement this interface.
 */
public interface ImageSetCapabilities {
  /**
   * Returns whether the target supports every image that is not {@link ImageSpec#optional
   * optional}.
   */
  boolean isSupported();

  /** Returns the findings of each required image that is not supported, by the image's name. */
  Map<String, List<Finding>> findings();

  /** Returns the findings of each optional image that is not supported, by the image's name. */
  Map<String, List<Finding>> optionalFindings();

  /**
   * Returns a text for the player. Its first line counts the supported images, and the lines below
   * say what the target lacks for each of the others.
   */
  String explain();

  /**
   * Returns the device features to enable for the supported images, by their Vulkan member names.
   * They cover each sample count and format that the program may go on to choose.
   */
  Set<String> requiredFeatures();

  /** Returns the device extensions to enable for the supported images. */
  Set<String> requiredExtensions();

  /**
   * Returns this set as it fares on a logical device for which the program enables features and
   * extensions of its own. Vulkan forbids some of them together. For example, a density map cannot
   * be used where the program enables {@code pipelineFragmentShadingRate}. In the returned set,
   * such an image has a finding, and what it needs is no longer required.
   *
   * @param createInfo is only read
   */
  default ImageSetCapabilities given(VkDeviceCreateInfo createInfo) {
    return this;
  }

  /**
   * Adds the required features and extensions to a create info, and returns it. Call this after
   * setting the program's own, which are all kept. A feature is set in the struct of the pNext
   * chain that has it, such as {@code VkPhysicalDeviceVulkan13Features}, or else in a new one.
   *
   * <p>What an optional image needs is left out if Vulkan forbids it together with the program's
   * own features. {@link #given} tells which images that affects.
   *
   * @param stack provides the memory of new structs and names, so its frame must last until {@code
   *     vkCreateDevice} returns
   * @throws UnsupportedImageException if the program's own features rule out a required image. The
   *     create info is then unchanged.
   */
  VkDeviceCreateInfo enable(MemoryStack stack, VkDeviceCreateInfo createInfo);
}
