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
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import dev.imagespec.Extent;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkSubmitInfo;
import org.lwjgl.vulkan.VkViewport;

/**
 * A command buffer that is being recorded. To stay short, the sample keeps its images in the
 * general layout, and lets each step wait for all the steps before it.
 */
record Commands(VkCommandBuffer buffer, MemoryStack stack) {
  /** Records some work, runs it, and returns when the program can read its results. */
  static void submit(LogicalDevice device, Consumer<Commands> work) {
    try (MemoryStack stack = stackPush()) {
      long pool =
          device.createObject(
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

      check(
          vkQueueSubmit(
              device.queue,
              VkSubmitInfo.calloc(stack)
                  .sType$Default()
                  .pCommandBuffers(stack.pointers(commands.buffer)),
              VK_NULL_HANDLE));
      check(vkQueueWaitIdle(device.queue));
    }
  }

  /** Begins a render pass, with a viewport and a scissor that cover the whole framebuffer. */
  void beginRenderPass(
      long renderPass, long framebuffer, Extent extent, VkClearValue.Buffer clears) {
    VkRect2D.Buffer area = VkRect2D.calloc(1, stack);
    area.extent().set(extent.width(), extent.height());
    vkCmdBeginRenderPass(
        buffer,
        VkRenderPassBeginInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .framebuffer(framebuffer)
            .renderArea(area.get(0))
            .pClearValues(clears),
        VK_SUBPASS_CONTENTS_INLINE);
    vkCmdSetScissor(buffer, 0, area);
    vkCmdSetViewport(
        buffer,
        0,
        VkViewport.calloc(1, stack)
            .width((float) extent.width())
            .height((float) extent.height())
            .maxDepth(1));
  }

  /** Moves every level and layer of a newly created image to the general layout. */
  void toGeneralLayout(long image, int aspects) {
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

  /** Makes the following commands wait until all earlier writes are done. */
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
