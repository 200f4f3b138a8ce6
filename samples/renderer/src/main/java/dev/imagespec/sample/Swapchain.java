package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.VK_ERROR_OUT_OF_DATE_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_SUBOPTIMAL_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkAcquireNextImageKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkCreateSwapchainKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkGetSwapchainImagesKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkQueuePresentKHR;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK10.vkResetFences;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;

import dev.imagespec.Extent;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.ImagePlan;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainPlan;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRSwapchain;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkPresentInfoKHR;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** A swapchain, with everything else that must be created anew when the window changes size. */
final class Swapchain implements AutoCloseable {
  private static final long NO_TIMEOUT = -1;

  private final LogicalDevice device;
  private final CubePass pass;
  private final Extent extent;
  private final long handle;
  private final long imageAcquired;
  private final List<Long> framebuffers = new ArrayList<>();

  /** Creates a swapchain that takes over from an old one, if any. The caller closes the old one. */
  Swapchain(
      LogicalDevice parent,
      SwapchainCapabilities screen,
      SwapchainPlan plan,
      CubePass pass,
      @Nullable Swapchain old) {
    this.pass = pass;
    device = parent.newScope();
    extent = plan.extent();
    try (MemoryStack stack = stackPush()) {
      VkSwapchainCreateInfoKHR info =
          plan.createInfo(stack, old == null ? VK_NULL_HANDLE : old.handle);
      handle =
          device.createObject(
              out -> vkCreateSwapchainKHR(device.handle, info, null, out),
              KHRSwapchain::vkDestroySwapchainKHR);
      VkFenceCreateInfo fence = VkFenceCreateInfo.calloc(stack).sType$Default();
      imageAcquired =
          device.createObject(
              out -> vkCreateFence(device.handle, fence, null, out), VK10::vkDestroyFence);
      long color = createAttachment(pass.targets.color(), stack);
      long depth = createAttachment(pass.targets.depth(), stack);
      for (long image : images()) {
        long view = device.createView(screen.viewCreateInfo(stack, image));
        framebuffers.add(device.createFramebuffer(pass.renderPass, extent, color, depth, view));
      }
    }
  }

  /** Creates an image of the swapchain's size, and returns its view. */
  private long createAttachment(ImageCapabilities image, MemoryStack stack) {
    ImagePlan plan = image.plan(extent, 1, 1);
    return device.createView(
        plan.view().createInfo(stack, device.createImageWithVma(plan.createInfo(stack))));
  }

  private long[] images() {
    int[] count = new int[1];
    check(vkGetSwapchainImagesKHR(device.handle, handle, count, null));
    long[] images = new long[count[0]];
    check(vkGetSwapchainImagesKHR(device.handle, handle, count, images));
    return images;
  }

  /**
   * Draws and presents one frame, and returns whether the swapchain still fits its surface. Each
   * step waits for the one before it. A game would use semaphores, to keep several frames in
   * flight.
   */
  boolean present(float seconds) {
    try (MemoryStack stack = stackPush();
        LogicalDevice frame = device.newScope()) {
      IntBuffer index = stack.mallocInt(1);
      int acquired =
          vkAcquireNextImageKHR(
              device.handle, handle, NO_TIMEOUT, VK_NULL_HANDLE, imageAcquired, index);
      // A suboptimal image is acquired all the same, and so it must be presented.
      if (acquired != VK_SUBOPTIMAL_KHR && !fitsSurface(acquired)) {
        return false;
      }
      check(vkWaitForFences(device.handle, imageAcquired, true, NO_TIMEOUT));
      check(vkResetFences(device.handle, imageAcquired));
      Commands.submit(
          frame, commands -> pass.draw(commands, framebuffers.get(index.get(0)), extent, seconds));
      VkPresentInfoKHR info =
          VkPresentInfoKHR.calloc(stack)
              .sType$Default()
              .swapchainCount(1)
              .pSwapchains(stack.longs(handle))
              .pImageIndices(index);
      return fitsSurface(vkQueuePresentKHR(device.queue, info)) && acquired == VK_SUCCESS;
    }
  }

  private static boolean fitsSurface(int result) {
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) {
      return false;
    }
    check(result);
    return true;
  }

  @Override
  public void close() {
    check(vkQueueWaitIdle(device.queue));
    device.close();
  }
}
