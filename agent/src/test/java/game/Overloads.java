package game;

import static game.GameDevice.check;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FILTER_NEAREST;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;

import org.lwjgl.Version;
import org.lwjgl.util.vma.Vma;
import org.lwjgl.vulkan.KHRCopyCommands2;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkBlitImageInfo2;
import org.lwjgl.vulkan.VkImageBlit;
import org.lwjgl.vulkan.VkImageBlit2;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageResolve;
import org.lwjgl.vulkan.VkImageResolve2;
import org.lwjgl.vulkan.VkImageSubresourceLayers;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkResolveImageInfo2;

/** Uses each way that LWJGL has to make, view, blit and resolve an image, with its own format. */
final class Overloads {
  private static final int SAMPLED = VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
  private static final int TRANSFER =
      VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  private static final int GENERAL = VK_IMAGE_LAYOUT_GENERAL;

  private final GameDevice device;
  private final long out;
  private final VkImageSubresourceLayers color;

  Overloads(GameDevice device) {
    this.device = device;
    out = memAddress(device.handle);
    color = VkImageSubresourceLayers.calloc(device.stack).set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
  }

  void run() {
    plain();
    allocated();
    blits();
    resolves();
  }

  private VkImageCreateInfo texture(int format) {
    return device.imageInfo(format, SAMPLED, 8, 8);
  }

  private VkImageViewCreateInfo view(long image, int format) {
    return device.viewInfo(image, VK_IMAGE_VIEW_TYPE_2D_ARRAY, format);
  }

  private void viewLast(int format) {
    check(
        VK10.vkCreateImageView(device.vk, view(device.handle.get(0), format), null, device.handle));
  }

  private void plain() {
    device.createImage(texture(VK10.VK_FORMAT_R8_UNORM));
    viewLast(VK10.VK_FORMAT_R8_UNORM);

    long[] array = new long[1];
    check(VK10.vkCreateImage(device.vk, texture(VK10.VK_FORMAT_R8_SNORM), null, array));
    check(
        VK10.vkCreateImageView(
            device.vk, view(device.bind(array[0]), VK10.VK_FORMAT_R8_SNORM), null, array));

    check(VK10.nvkCreateImage(device.vk, texture(VK10.VK_FORMAT_R8_UINT).address(), 0, out));
    long image = device.bind(device.handle.get(0));
    check(
        VK10.nvkCreateImageView(device.vk, view(image, VK10.VK_FORMAT_R8_UINT).address(), 0, out));
  }

  private void allocated() {
    long allocator = device.allocator;
    check(
        Vma.nvmaCreateImage(
            allocator,
            texture(VK10.VK_FORMAT_R16_UINT).address(),
            device.anyMemory.address(),
            out,
            device.pointer.address(),
            0));
    viewLast(VK10.VK_FORMAT_R16_UINT);

    VkImageCreateInfo large = device.imageInfo(VK10.VK_FORMAT_R16_SINT, SAMPLED, 256, 256);
    check(
        Vma.vmaCreateImage(
            allocator, large, device.anyMemory, device.handle, device.pointer, null));
    viewLast(VK10.VK_FORMAT_R16_SINT);

    long memory = device.pointer.get(0);
    check(
        Vma.vmaCreateAliasingImage(
            allocator, memory, texture(VK10.VK_FORMAT_R32_UINT), device.handle));
    viewLast(VK10.VK_FORMAT_R32_UINT);

    check(
        Vma.vmaCreateAliasingImage2(
            allocator, memory, 0, texture(VK10.VK_FORMAT_R32_SINT), device.handle));
    viewLast(VK10.VK_FORMAT_R32_SINT);

    if (!Version.getVersion().startsWith("3.3.")) {
      check(
          Vma.vmaCreateDedicatedImage(
              allocator,
              texture(VK10.VK_FORMAT_R8_SINT),
              device.anyMemory,
              0,
              device.handle,
              device.pointer,
              null));
      viewLast(VK10.VK_FORMAT_R8_SINT);
    }
  }

  private long transferred(int format) {
    return device.createImage(device.imageInfo(format, TRANSFER, 8, 8));
  }

  private void blits() {
    VkImageBlit.Buffer region =
        VkImageBlit.calloc(1, device.stack).srcSubresource(color).dstSubresource(color);
    region.srcOffsets(1).set(8, 8, 1);
    region.dstOffsets(1).set(8, 8, 1);
    VK10.vkCmdBlitImage(
        device.commands,
        transferred(VK10.VK_FORMAT_R32_SFLOAT),
        GENERAL,
        transferred(VK10.VK_FORMAT_R16_SFLOAT),
        GENERAL,
        region,
        VK_FILTER_LINEAR);
    VkBlitImageInfo2 info =
        VkBlitImageInfo2.calloc(device.stack)
            .sType$Default()
            .srcImageLayout(GENERAL)
            .dstImageLayout(GENERAL)
            .pRegions(
                VkImageBlit2.calloc(1, device.stack)
                    .sType$Default()
                    .srcSubresource(color)
                    .dstSubresource(color)
                    .srcOffsets(region.srcOffsets())
                    .dstOffsets(region.dstOffsets()));
    VK13.vkCmdBlitImage2(
        device.commands,
        info.srcImage(transferred(VK10.VK_FORMAT_R32G32_SFLOAT))
            .dstImage(transferred(VK10.VK_FORMAT_R16G16_SFLOAT))
            .filter(VK_FILTER_NEAREST));
    KHRCopyCommands2.vkCmdBlitImage2KHR(
        device.commands,
        info.srcImage(transferred(VK10.VK_FORMAT_R8G8_SNORM))
            .dstImage(transferred(VK10.VK_FORMAT_R8G8_UNORM))
            .filter(VK_FILTER_LINEAR));
  }

  private long multisampled(int format) {
    int usage = VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    return device.createImage(device.imageInfo(format, usage, 8, 8).samples(4));
  }

  private void resolves() {
    VkImageResolve.Buffer region =
        VkImageResolve.calloc(1, device.stack)
            .srcSubresource(color)
            .dstSubresource(color)
            .extent(extent -> extent.set(8, 8, 1));
    int format = VK10.VK_FORMAT_R8G8B8A8_UNORM;
    VK10.vkCmdResolveImage(
        device.commands, multisampled(format), GENERAL, transferred(format), GENERAL, region);
    format = VK10.VK_FORMAT_R8G8B8A8_SRGB;
    VK10.vkCmdResolveImage(
        device.commands,
        multisampled(format),
        GENERAL,
        transferred(format),
        GENERAL,
        region.get(0));
    VkResolveImageInfo2 info =
        VkResolveImageInfo2.calloc(device.stack)
            .sType$Default()
            .srcImageLayout(GENERAL)
            .dstImageLayout(GENERAL)
            .pRegions(
                VkImageResolve2.calloc(1, device.stack)
                    .sType$Default()
                    .srcSubresource(color)
                    .dstSubresource(color)
                    .extent(region.extent()));
    format = VK10.VK_FORMAT_B8G8R8A8_UNORM;
    VK13.vkCmdResolveImage2(
        device.commands, info.srcImage(multisampled(format)).dstImage(transferred(format)));
    format = VK10.VK_FORMAT_B8G8R8A8_SRGB;
    KHRCopyCommands2.vkCmdResolveImage2KHR(
        device.commands, info.srcImage(multisampled(format)).dstImage(transferred(format)));
  }
}
