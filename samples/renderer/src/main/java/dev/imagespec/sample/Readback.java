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
  static ByteBuffer readTexels(LogicalDevice device, ImagePlan plan, long image) {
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

  /**
   * Clears an image to a colour, and returns the first four bytes of the result. The bounds of
   * {@code I} make the compiler reject an image whose spec lacks either transfer usage.
   */
  static <I extends TransferDstImage & TransferSrcImage> int clearAndRead(
      LogicalDevice device, I described, ImagePlan plan, long image, float... color) {
    Commands.submit(
        device,
        commands -> {
          commands.toGeneralLayout(image, described.aspectMask());
          vkCmdClearColorImage(
              commands.buffer(),
              image,
              VK_IMAGE_LAYOUT_GENERAL,
              VkClearColorValue.calloc(commands.stack()).float32(commands.stack().floats(color)),
              VkImageSubresourceRange.calloc(commands.stack())
                  .set(described.aspectMask(), 0, plan.mipLevels(), 0, plan.arrayLayers()));
        });
    return readTexels(device, plan, image).order(ByteOrder.BIG_ENDIAN).getInt(0);
  }
}
