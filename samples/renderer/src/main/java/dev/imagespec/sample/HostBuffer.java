package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.vma.Vma;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;

/**
 * A buffer in memory that the CPU can read and write. Copies and shaders can use it.
 *
 * @param bytes its memory, in the machine's byte order
 */
record HostBuffer(long handle, ByteBuffer bytes) {
  /** Allocates a buffer, which is destroyed when the device is closed. */
  static HostBuffer allocate(LogicalDevice device, long size) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer created = stack.mallocLong(1);
      PointerBuffer allocated = stack.mallocPointer(1);
      VmaAllocationInfo memory = VmaAllocationInfo.calloc(stack);
      check(
          Vma.vmaCreateBuffer(
              device.allocator,
              VkBufferCreateInfo.calloc(stack)
                  .sType$Default()
                  .size(size)
                  .usage(
                      VK_BUFFER_USAGE_TRANSFER_SRC_BIT
                          | VK_BUFFER_USAGE_TRANSFER_DST_BIT
                          | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT),
              VmaAllocationCreateInfo.calloc(stack)
                  .flags(Vma.VMA_ALLOCATION_CREATE_MAPPED_BIT)
                  .requiredFlags(
                      VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT),
              created,
              allocated,
              memory));
      long buffer = created.get(0);
      long allocation = allocated.get(0);
      device.onClose(() -> Vma.vmaDestroyBuffer(device.allocator, buffer, allocation));
      return new HostBuffer(
          buffer, MemoryUtil.memByteBuffer(memory.pMappedData(), Math.toIntExact(size)));
    }
  }
}
