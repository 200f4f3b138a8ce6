package dev.imagespec;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;

/** An {@link ImageSet} on one target. Only generated classes implement this interface. */
public interface ImageSetCapabilities {
  /** Returns whether every image holds that is not {@link ImageSpec#optional optional}. */
  boolean isSupported();

  /** Returns why each required image that does not hold fails, by the image's name. */
  Map<String, List<Finding>> findings();

  /** Returns why each optional image that does not hold fails, by the image's name. */
  Map<String, List<Finding>> optionalFindings();

  /** Returns a line that counts the images that hold, and below it what each other one lacks. */
  String explain();

  /**
   * Returns the device features to enable for the images that hold, by their Vulkan member names.
   * They cover each sample count and format that the program may go on to choose.
   */
  Set<String> requiredFeatures();

  /** Returns the device extensions to enable for the images that hold. */
  Set<String> requiredExtensions();

  /**
   * Adds the required features and extensions to a create info, and returns it. Call this after
   * setting the program's own, which are all kept. A feature is set in the struct of the pNext
   * chain that has it, such as {@code VkPhysicalDeviceVulkan13Features}, or else in a new one.
   *
   * @param stack holds the new structs and names, so it must live until {@code vkCreateDevice}
   */
  VkDeviceCreateInfo enable(MemoryStack stack, VkDeviceCreateInfo createInfo);
}
