package dev.imagespec.sample;

import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.vkCmdBlitImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;

import dev.imagespec.Extent;
import dev.imagespec.ImagePlan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lwjgl.vulkan.VkImageBlit;

/** Uploads the first level of a texture and makes the others by blits. */
final class MipChain {
  private MipChain() {}

  /**
   * Fills an RGBA texture with a black and white chequerboard, and returns its last level's texel.
   */
  static int generate(LogicalDevice device, ImagePlan plan, long image) {
    HostBuffer staging = HostBuffer.allocate(device, plan.byteSize());
    ByteBuffer texels = staging.bytes().order(ByteOrder.BIG_ENDIAN);
    Extent top = plan.extent();
    for (int y = 0; y < top.height(); y++) {
      for (int x = 0; x < top.width(); x++) {
        texels.putInt((x + y) % 2 == 0 ? 0x000000FF : 0xFFFFFFFF);
      }
    }
    Commands.submit(
        device,
        commands -> {
          commands.toGeneralLayout(image, plan.aspectMask());
          vkCmdCopyBufferToImage(
              commands.buffer(),
              staging.handle(),
              image,
              VK_IMAGE_LAYOUT_GENERAL,
              plan.copyRegions(commands.stack()).limit(1));
          for (int level = 1; level < plan.mipLevels(); level++) {
            commands.barrier();
            blit(commands, plan, image, level);
          }
        });
    ByteBuffer all = Readback.readTexels(device, plan, image).order(ByteOrder.BIG_ENDIAN);
    return all.getInt(all.limit() - Integer.BYTES);
  }

  private static void blit(Commands commands, ImagePlan plan, long image, int level) {
    Extent from = plan.extent(level - 1);
    Extent to = plan.extent(level);
    VkImageBlit.Buffer blit = VkImageBlit.calloc(1, commands.stack());
    blit.srcSubresource().set(plan.aspectMask(), level - 1, 0, plan.arrayLayers());
    blit.srcOffsets(1).set(from.width(), from.height(), from.depth());
    blit.dstSubresource().set(plan.aspectMask(), level, 0, plan.arrayLayers());
    blit.dstOffsets(1).set(to.width(), to.height(), to.depth());
    vkCmdBlitImage(
        commands.buffer(),
        image,
        VK_IMAGE_LAYOUT_GENERAL,
        image,
        VK_IMAGE_LAYOUT_GENERAL,
        blit,
        VK_FILTER_LINEAR);
  }
}
