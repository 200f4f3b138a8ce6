package game.queries;

import static game.queries.QueryPrinter.print;
import static org.lwjgl.vulkan.EXTHeadlessSurface.vkCreateHeadlessSurfaceEXT;
import static org.lwjgl.vulkan.KHRGetSurfaceCapabilities2.vkGetPhysicalDeviceSurfaceCapabilities2KHR;
import static org.lwjgl.vulkan.KHRGetSurfaceCapabilities2.vkGetPhysicalDeviceSurfaceFormats2KHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceCapabilitiesKHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceFormatsKHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfacePresentModesKHR;

import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkHeadlessSurfaceCreateInfoEXT;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceSurfaceInfo2KHR;
import org.lwjgl.vulkan.VkSurfaceCapabilities2KHR;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSurfaceFormat2KHR;
import org.lwjgl.vulkan.VkSurfaceFormatKHR;

/** Prints what a surface without a window offers. */
record SurfaceAnswers(VkPhysicalDevice gpu, MemoryStack stack) {
  void printAll() {
    LongBuffer handle = stack.mallocLong(1);
    vkCreateHeadlessSurfaceEXT(
        gpu.getInstance(),
        VkHeadlessSurfaceCreateInfoEXT.calloc(stack).sType$Default(),
        null,
        handle);
    VkPhysicalDeviceSurfaceInfo2KHR info =
        VkPhysicalDeviceSurfaceInfo2KHR.calloc(stack).sType$Default().surface(handle.get(0));
    printFormats(info);
    printModes(info.surface());

    VkSurfaceCapabilities2KHR answer = VkSurfaceCapabilities2KHR.calloc(stack).sType$Default();
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, info.surface(), answer.surfaceCapabilities());
    printCapabilities(answer.surfaceCapabilities());
    vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, info, answer);
    printCapabilities(answer.surfaceCapabilities());
  }

  private void printFormats(VkPhysicalDeviceSurfaceInfo2KHR info) {
    IntBuffer count = stack.ints(0);
    vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, info.surface(), count, null);
    VkSurfaceFormatKHR.Buffer plain = VkSurfaceFormatKHR.calloc(count.get(0), stack);
    vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, info.surface(), count, plain);
    print("surfaceFormats", plain.stream().map(VkSurfaceFormatKHR::format).sorted().toList());

    vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, info, count, null);
    VkSurfaceFormat2KHR.Buffer chained = VkSurfaceFormat2KHR.calloc(count.get(0), stack);
    chained.forEach(VkSurfaceFormat2KHR::sType$Default);
    vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, info, count, chained);
    print(
        "surfaceFormats",
        chained.stream().map(format -> format.surfaceFormat().format()).sorted().toList());
  }

  private void printModes(long surface) {
    IntBuffer count = stack.ints(0);
    vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, null);
    IntBuffer modes = stack.callocInt(count.get(0));
    vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, modes);
    print(
        "presentModes", IntStream.range(0, count.get(0)).map(modes::get).sorted().boxed().toList());
  }

  private static void printCapabilities(VkSurfaceCapabilitiesKHR capabilities) {
    print("maxImageCount", capabilities.maxImageCount());
    print("surfaceUsage", capabilities.supportedUsageFlags());
    print("compositeAlpha", capabilities.supportedCompositeAlpha());
  }
}
