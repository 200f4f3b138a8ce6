package game.queries;

import static game.queries.QueryPrinter.print;
import static org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceFeatures2KHR;
import static org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceProperties2KHR;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFeatures;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import java.nio.IntBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDynamicRenderingFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceMultiviewFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** Prints the GPU's version, limits, features and extensions. */
record DeviceAnswers(VkPhysicalDevice gpu, MemoryStack stack) {
  void printAll() {
    VkPhysicalDeviceProperties properties = VkPhysicalDeviceProperties.calloc(stack);
    vkGetPhysicalDeviceProperties(gpu, properties);
    printProperties(properties);
    printProperties2((device, out) -> vkGetPhysicalDeviceProperties2(device, out));
    printProperties2((device, out) -> vkGetPhysicalDeviceProperties2KHR(device, out));

    VkPhysicalDeviceFeatures features = VkPhysicalDeviceFeatures.calloc(stack);
    vkGetPhysicalDeviceFeatures(gpu, features);
    printFeatures(features);
    printFeatures2((device, out) -> vkGetPhysicalDeviceFeatures2(device, out));
    printFeatures2((device, out) -> vkGetPhysicalDeviceFeatures2KHR(device, out));

    printExtensions();
  }

  private void printProperties2(BiConsumer<VkPhysicalDevice, VkPhysicalDeviceProperties2> query) {
    VkPhysicalDeviceProperties2 answer = VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
    query.accept(gpu, answer);
    printProperties(answer.properties());
  }

  static void printProperties(VkPhysicalDeviceProperties properties) {
    print("minorVersion", VK_API_VERSION_MINOR(properties.apiVersion()));
    print("maxImageDimension2D", properties.limits().maxImageDimension2D());
    print("framebufferColorSampleCounts", properties.limits().framebufferColorSampleCounts());
  }

  private void printFeatures2(BiConsumer<VkPhysicalDevice, VkPhysicalDeviceFeatures2> query) {
    var core = VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default();
    var rendering = VkPhysicalDeviceDynamicRenderingFeatures.calloc(stack).sType$Default();
    var multiview = VkPhysicalDeviceMultiviewFeatures.calloc(stack).sType$Default();
    VkPhysicalDeviceFeatures2 answer = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
    query.accept(gpu, answer.pNext(core).pNext(rendering).pNext(multiview));
    printFeatures(answer.features());
    print("dynamicRendering", core.dynamicRendering());
    print("dynamicRendering", rendering.dynamicRendering());
    print("multiview", multiview.multiview());
  }

  private static void printFeatures(VkPhysicalDeviceFeatures features) {
    print("textureCompressionBC", features.textureCompressionBC());
    print("textureCompressionETC2", features.textureCompressionETC2());
    print("geometryShader", features.geometryShader());
    print("independentBlend", features.independentBlend());
  }

  private void printExtensions() {
    IntBuffer count = stack.ints(0);
    vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, null);
    int announced = count.get(0);
    try (VkExtensionProperties.Buffer all = VkExtensionProperties.calloc(announced)) {
      print("wholeList", vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, all));
      print("countsAgree", count.get(0) == announced);
      List<String> names = all.stream().map(VkExtensionProperties::extensionNameString).toList();
      for (String name :
          List.of("VK_KHR_push_descriptor", "VK_KHR_dynamic_rendering", "VK_IMG_format_pvrtc")) {
        print(name, names.contains(name));
      }
      count.put(0, announced - 1);
      print("shortList", vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, all));
    }
  }
}
