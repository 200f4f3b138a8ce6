package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_ARRAY_LAYERS;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/**
 * A command buffer while it is recorded. To stay short, the sample keeps every image in the general
 * layout and lets each step wait for all before it.
 */
record Commands(VkCommandBuffer buffer, MemoryStack stack) {
  /** Records some work, runs it, and returns when the program can read its results. */
  static void submit(LogicalDevice device, Consumer<Commands> work) {
    try (MemoryStack stack = stackPush()) {
      long pool =
          device.make(
              out ->
                  vkCreateCommandPool(
                      device.handle,
                      VkCommandPoolCreateInfo.calloc(stack)
                          .sType$Default()
                          .queueFamilyIndex(device.queueFamily),
                      null,
                      out),
              VK10::vkDestroyCommandPool);
      PointerBuffer handle = stack.mallocPointer(1);
      check(
          vkAllocateCommandBuffers(
              device.handle,
              VkCommandBufferAllocateInfo.calloc(stack)
                  .sType$Default()
                  .commandPool(pool)
                  .commandBufferCount(1),
              handle));
      Commands commands = new Commands(new VkCommandBuffer(handle.get(0), device.handle), stack);
      check(
          vkBeginCommandBuffer(
              commands.buffer, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
      work.accept(commands);
      commands.await(VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
      check(vkEndCommandBuffer(commands.buffer));

      vkGetDeviceQueue(device.handle, device.queueFamily, 0, handle);
      VkQueue queue = new VkQueue(handle.get(0), device.handle);
      check(
          vkQueueSubmit(
              queue,
              VkSubmitInfo.calloc(stack)
                  .sType$Default()
                  .pCommandBuffers(stack.pointers(commands.buffer)),
              VK_NULL_HANDLE));
      check(vkQueueWaitIdle(queue));
    }
  }

  /** Takes a whole new image to the general layout. */
  void prepare(long image, int aspects) {
    VkImageMemoryBarrier.Buffer barrier =
        VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .image(image)
            .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .newLayout(VK_IMAGE_LAYOUT_GENERAL)
            .dstAccessMask(VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
    barrier
        .subresourceRange()
        .set(aspects, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS);
    vkCmdPipelineBarrier(
        buffer,
        VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
        0,
        null,
        null,
        barrier);
  }

  /** Makes what follows wait for all that was written so far. */
  void barrier() {
    await(
        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
  }

  private void await(int stage, int access) {
    VkMemoryBarrier.Buffer barrier =
        VkMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
            .dstAccessMask(access);
    vkCmdPipelineBarrier(buffer, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, stage, 0, barrier, null, null);
  }
}
