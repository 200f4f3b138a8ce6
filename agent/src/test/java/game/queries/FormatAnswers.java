package game.queries;

import static game.queries.QueryPrinter.print;
import static org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceFormatProperties2KHR;
import static org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceImageFormatProperties2KHR;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGBA_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32A32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceImageFormatProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFormatProperties2;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceImageFormatProperties2;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkFormatProperties2;
import org.lwjgl.vulkan.VkFormatProperties3;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceImageFormatInfo2;

/** Prints the features of some formats, and the answers to the image query about two of them. */
record FormatAnswers(VkPhysicalDevice gpu, MemoryStack stack) {
  void printAll() {
    printFeatures("bc1", VK_FORMAT_BC1_RGBA_UNORM_BLOCK);
    printFeatures("etc2", VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK);
    printFeatures("float", VK_FORMAT_R32G32B32A32_SFLOAT);
    printImage("bc1", VK_FORMAT_BC1_RGBA_UNORM_BLOCK);
    printImage("float", VK_FORMAT_R32G32B32A32_SFLOAT);
  }

  private void printFeatures(String name, int format) {
    VkFormatProperties plain = VkFormatProperties.calloc(stack);
    vkGetPhysicalDeviceFormatProperties(gpu, format, plain);
    printBits(name, plain.optimalTilingFeatures());

    VkFormatProperties3 wide = VkFormatProperties3.calloc(stack).sType$Default();
    VkFormatProperties2 chained = VkFormatProperties2.calloc(stack).sType$Default().pNext(wide);
    vkGetPhysicalDeviceFormatProperties2(gpu, format, chained);
    printBits(name, chained.formatProperties().optimalTilingFeatures());
    printBits(name, wide.optimalTilingFeatures());
    vkGetPhysicalDeviceFormatProperties2KHR(gpu, format, chained);
    printBits(name, chained.formatProperties().optimalTilingFeatures());
    printBits(name, wide.optimalTilingFeatures());
  }

  private static void printBits(String name, long features) {
    print(name + "Sampled", (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) != 0);
    print(name + "Filtered", (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) != 0);
  }

  private void printImage(String name, int format) {
    int usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    VkImageFormatProperties2 out = VkImageFormatProperties2.calloc(stack).sType$Default();
    VkImageFormatProperties answer = out.imageFormatProperties();
    VkPhysicalDeviceImageFormatInfo2 info =
        VkPhysicalDeviceImageFormatInfo2.calloc(stack)
            .sType$Default()
            .format(format)
            .type(VK_IMAGE_TYPE_2D)
            .usage(usage);
    printAnswer(
        name,
        vkGetPhysicalDeviceImageFormatProperties(
            gpu, format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0, answer),
        answer);
    printAnswer(name, vkGetPhysicalDeviceImageFormatProperties2(gpu, info, out), answer);
    printAnswer(name, vkGetPhysicalDeviceImageFormatProperties2KHR(gpu, info, out), answer);
  }

  private static void printAnswer(String name, int result, VkImageFormatProperties answer) {
    print(
        name + "Image",
        "result %d, width %d, %d levels"
            .formatted(result, answer.maxExtent().width(), answer.maxMipLevels()));
  }
}
