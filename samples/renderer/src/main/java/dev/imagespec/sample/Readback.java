package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdClearColorImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import dev.imagespec.TransferDstImage;
import dev.imagespec.TransferSrcImage;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.Vma;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageSubresourceRange;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/** Clears an image on the GPU and reads a texel back. */
final class Readback {
  private Readback() {}

  /** Returns the first four bytes. An image that lacks either transfer usage does not compile. */
  static <I extends TransferDstImage & TransferSrcImage> int clearAndRead(
      LogicalDevice device, I described, long image, float... color) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer buffer = stack.mallocLong(1);
      PointerBuffer allocated = stack.mallocPointer(1);
      VkBufferCreateInfo bufferInfo =
          VkBufferCreateInfo.calloc(stack)
              .sType$Default()
              .size(described.format().blockSize())
              .usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
      VmaAllocationCreateInfo visible =
          VmaAllocationCreateInfo.calloc(stack)
              .requiredFlags(
                  VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
      check(Vma.vmaCreateBuffer(device.allocator, bufferInfo, visible, buffer, allocated, null));
      long target = buffer.get(0);
      long allocation = allocated.get(0);
      device.later(() -> Vma.vmaDestroyBuffer(device.allocator, target, allocation));

      submit(
          stack,
          device,
          commands -> record(stack, commands, described.aspectMask(), image, target, color));

      PointerBuffer mapped = stack.mallocPointer(1);
      check(Vma.vmaMapMemory(device.allocator, allocation, mapped));
      int texel = mapped.getByteBuffer(0, Integer.BYTES).order(ByteOrder.BIG_ENDIAN).getInt();
      Vma.vmaUnmapMemory(device.allocator, allocation);
      return texel;
    }
  }

  private static void record(
      MemoryStack stack,
      VkCommandBuffer commands,
      int aspects,
      long image,
      long buffer,
      float[] color) {
    VkImageMemoryBarrier.Buffer barrier =
        VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .image(image)
            .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .newLayout(VK_IMAGE_LAYOUT_GENERAL)
            .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT);
    VkImageSubresourceRange range =
        barrier.subresourceRange().aspectMask(aspects).levelCount(1).layerCount(1);
    int transfer = VK_PIPELINE_STAGE_TRANSFER_BIT;
    vkCmdPipelineBarrier(
        commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, transfer, 0, null, null, barrier);
    vkCmdClearColorImage(
        commands,
        image,
        VK_IMAGE_LAYOUT_GENERAL,
        VkClearColorValue.calloc(stack).float32(stack.floats(color)),
        range);
    awaitWrites(stack, commands, transfer, VK_ACCESS_TRANSFER_READ_BIT);
    VkBufferImageCopy.Buffer region = VkBufferImageCopy.calloc(1, stack);
    region.imageSubresource().aspectMask(aspects).layerCount(1);
    region.imageExtent().set(1, 1, 1);
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_GENERAL, buffer, region);
    awaitWrites(stack, commands, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
  }

  private static void awaitWrites(
      MemoryStack stack, VkCommandBuffer commands, int stage, int access) {
    VkMemoryBarrier.Buffer barrier =
        VkMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
            .dstAccessMask(access);
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, stage, 0, barrier, null, null);
  }

  private static void submit(
      MemoryStack stack, LogicalDevice device, Consumer<VkCommandBuffer> work) {
    long[] pool = new long[1];
    check(
        vkCreateCommandPool(
            device.handle,
            VkCommandPoolCreateInfo.calloc(stack)
                .sType$Default()
                .queueFamilyIndex(device.queueFamily),
            null,
            pool));
    device.later(() -> vkDestroyCommandPool(device.handle, pool[0], null));
    PointerBuffer handle = stack.mallocPointer(1);
    check(
        vkAllocateCommandBuffers(
            device.handle,
            VkCommandBufferAllocateInfo.calloc(stack)
                .sType$Default()
                .commandPool(pool[0])
                .commandBufferCount(1),
            handle));
    VkCommandBuffer commands = new VkCommandBuffer(handle.get(0), device.handle);
    check(vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
    work.accept(commands);
    check(vkEndCommandBuffer(commands));
    vkGetDeviceQueue(device.handle, device.queueFamily, 0, handle);
    VkQueue queue = new VkQueue(handle.get(0), device.handle);
    check(
        vkQueueSubmit(
            queue,
            VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands)),
            VK_NULL_HANDLE));
    check(vkQueueWaitIdle(queue));
  }
}
