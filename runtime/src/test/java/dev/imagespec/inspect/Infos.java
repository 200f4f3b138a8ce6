package dev.imagespec.inspect;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_D24_UNORM_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** Create infos as an engine fills them, through LWJGL's own classes. */
final class Infos {
  private Infos() {}

  /** What every device can create. */
  static VkImageCreateInfo texture(MemoryStack stack) {
    return sized(VkImageCreateInfo.calloc(stack), 64, 32)
        .sType$Default()
        .imageType(VK_IMAGE_TYPE_2D)
        .format(VK_FORMAT_R8G8B8A8_UNORM)
        .usage(VK_IMAGE_USAGE_SAMPLED_BIT)
        .mipLevels(1)
        .arrayLayers(1)
        .samples(1);
  }

  /** What AMD's GPUs lack. */
  static VkImageCreateInfo depth(MemoryStack stack) {
    return texture(stack)
        .format(VK_FORMAT_D24_UNORM_S8_UINT)
        .usage(VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
  }

  static VkImageCreateInfo sized(VkImageCreateInfo info, int width, int height) {
    return info.extent(extent -> extent.set(width, height, 1));
  }

  /** A 2D view of the first level and layer. */
  static VkImageViewCreateInfo view(MemoryStack stack, VkImageCreateInfo image) {
    return VkImageViewCreateInfo.calloc(stack)
        .sType$Default()
        .viewType(VK_IMAGE_VIEW_TYPE_2D)
        .format(image.format())
        .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1));
  }
}
