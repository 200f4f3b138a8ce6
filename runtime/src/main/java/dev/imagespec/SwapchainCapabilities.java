package dev.imagespec;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/**
 * What a {@link SwapchainSpec} became on one surface of one GPU. Only imagespec and its generated
 * classes implement this interface. It is immutable, and may be used until the surface is
 * destroyed.
 */
public interface SwapchainCapabilities {
  /** Returns the first of the spec's formats that the surface and the GPU support. */
  Format format();

  /** Returns the spec's colour space. */
  ColorSpace colorSpace();

  /** Returns the first of the spec's present modes that the surface supports. */
  PresentMode presentMode();

  /** Returns the first of the spec's composite alpha modes that the surface supports. */
  CompositeAlpha compositeAlpha();

  /** Returns the spec's usage, with those optional usages that the surface and the format allow. */
  Set<ImageUsage> usage();

  /** Returns the same usage as {@code VkImageUsageFlags}. */
  default int usageMask() {
    return (int) VulkanBit.toVk(usage());
  }

  /** Returns what the GPU can do with the chosen format. */
  Set<FormatFeature> formatFeatures();

  /** Returns the indices of the queue families that can present to the surface; at least one. */
  List<Integer> presentQueueFamilies();

  /** Returns the device features that the program must enable, by their Vulkan member names. */
  Set<String> requiredFeatures();

  /** Returns the device extensions that the program must enable, such as VK_KHR_swapchain. */
  Set<String> requiredExtensions();

  /**
   * Reads the surface as it is now, and plans a swapchain for it. The plan tells the extent and the
   * transform. It is empty while the window is minimised, when no swapchain can be created.
   *
   * <p>Pass the size of the window's framebuffer in pixels. It matters only where the surface has
   * no size of its own, as on Wayland, and is then clamped to what the surface allows.
   *
   * @throws VulkanException if the surface is lost
   * @throws UnsupportedImageException if the surface no longer supports the choices, as can happen
   *     when the window moves to another monitor; query again to make new ones
   */
  Optional<SwapchainPlan> plan(int width, int height);

  /**
   * Describes the first swapchain of a surface, as {@link #plan} plans it.
   *
   * @throws WindowMinimizedException while the window is minimised
   * @throws VulkanException if the surface is lost
   */
  default VkSwapchainCreateInfoKHR createInfo(MemoryStack stack, int width, int height) {
    return createInfo(stack, width, height, 0);
  }

  /**
   * Describes a swapchain that replaces {@code oldSwapchain}, as {@link #plan} plans it.
   *
   * @throws WindowMinimizedException while the window is minimised
   * @throws VulkanException if the surface is lost
   */
  default VkSwapchainCreateInfoKHR createInfo(
      MemoryStack stack, int width, int height, long oldSwapchain) {
    return plan(width, height)
        .orElseThrow(WindowMinimizedException::new)
        .createInfo(stack, oldSwapchain);
  }

  /**
   * Describes a view of one of the images that {@code vkGetSwapchainImagesKHR} returns.
   *
   * @throws IllegalStateException if the usage allows no view
   */
  VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image);

  /**
   * Describes a view of a swapchain image in one of {@link SwapchainSpec#viewFormats}.
   *
   * @throws UnsupportedImageException if the image cannot be viewed in that format
   */
  VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image, Format viewFormat);
}
