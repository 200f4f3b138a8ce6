package dev.imagespec.sample;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.vkCmdClearColorImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;

import dev.imagespec.ImagePlan;
import dev.imagespec.TransferDstImage;
import dev.imagespec.TransferSrcImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkImageSubresourceRange;

/** Reads images back from the GPU. */
final class Readback {
  private Readback() {}

  /**
   * Returns all texels of an image in the general layout, laid out as its plan's copy regions say.
   */
  static ByteBuffer all(LogicalDevice device, ImagePlan plan, long image) {
    HostBuffer texels = HostBuffer.allocate(device, plan.byteSize());
    Commands.submit(
        device,
        commands -> {
          commands.barrier();
          vkCmdCopyImageToBuffer(
              commands.buffer(),
              image,
              VK_IMAGE_LAYOUT_GENERAL,
              texels.handle(),
              plan.copyRegions(commands.stack()));
        });
    return texels.bytes();
  }

  /** Returns the first four bytes. An image that lacks either transfer usage does not compile. */
  static <I extends TransferDstImage & TransferSrcImage> int clearAndRead(
      LogicalDevice device, I described, ImagePlan plan, long image, float... color) {
    Commands.submit(
        device,
        commands -> {
          commands.prepare(image, described.aspectMask());
          vkCmdClearColorImage(
              commands.buffer(),
              image,
              VK_IMAGE_LAYOUT_GENERAL,
              VkClearColorValue.calloc(commands.stack()).float32(commands.stack().floats(color)),
              VkImageSubresourceRange.calloc(commands.stack())
                  .set(described.aspectMask(), 0, plan.mipLevels(), 0, plan.arrayLayers()));
        });
    return all(device, plan, image).order(ByteOrder.BIG_ENDIAN).getInt(0);
  }
}
