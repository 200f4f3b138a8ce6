package dev.imagespec;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/**
 * A swapchain for a surface at the size and orientation that it had when {@link
 * SwapchainCapabilities#plan} read it. Only imagespec implements this interface. It is immutable.
 */
public interface SwapchainPlan {
  /** Returns the size of the swapchain's images, with a depth of 1. */
  Extent extent();

  /**
   * Returns the transform that the program must apply to what it draws. It is {@link
   * SurfaceTransform#IDENTITY} wherever the surface allows that, so that the system turns the
   * picture on a rotated screen.
   */
  SurfaceTransform transform();

  /** Returns the fewest images that the swapchain will have. The driver may create more. */
  int minImageCount();

  /**
   * Returns the plan for a program that rotates its picture by itself, which saves a phone's
   * compositor a pass. Its {@link #transform} is the surface's current one, and after a quarter
   * turn its extent has the window's width and height swapped.
   */
  SwapchainPlan preRotated();

  /** Describes the first swapchain of the surface. */
  default VkSwapchainCreateInfoKHR createInfo(MemoryStack stack) {
    return createInfo(stack, 0);
  }

  /**
   * Describes a swapchain that replaces {@code oldSwapchain}, which may be {@code VK_NULL_HANDLE}.
   * The program still has to destroy the old one.
   */
  VkSwapchainCreateInfoKHR createInfo(MemoryStack stack, long oldSwapchain);
}
