package game;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** The plain LWJGL calls that the test programs share. It uses nothing of imagespec. */
final class SmallEngine {
  /** The exit code of a program that finds the GPU too weak. */
  static final int DECLINED = 3;

  final MemoryStack stack = stackPush();
  final VkPhysicalDevice gpu;
  final VkPhysicalDeviceProperties properties = VkPhysicalDeviceProperties.calloc(stack);
  final VkPhysicalDeviceFeatures offered = VkPhysicalDeviceFeatures.calloc(stack);
  private VkDevice device;

  SmallEngine() {
    this(VK_API_VERSION_1_0);
  }

  SmallEngine(int version) {
    VkInstanceCreateInfo info =
        VkInstanceCreateInfo.calloc(stack)
            .sType$Default()
            .pApplicationInfo(VkApplicationInfo.calloc(stack).sType$Default().apiVersion(version));
    PointerBuffer handle = stack.mallocPointer(1);
    check(vkCreateInstance(info, null, handle));
    VkInstance instance = new VkInstance(handle.get(0), info);
    check(vkEnumeratePhysicalDevices(instance, stack.ints(1), handle));
    gpu = new VkPhysicalDevice(handle.get(0), instance);
    vkGetPhysicalDeviceProperties(gpu, properties);
    vkGetPhysicalDeviceFeatures(gpu, offered);
  }

  static void decline(String reason) {
    System.out.println("This GPU is not supported: " + reason);
    System.exit(DECLINED);
  }

  boolean hasVulkan12() {
    return properties.apiVersion() >= VK_API_VERSION_1_2;
  }

  SmallEngine start() {
    return start(info -> {});
  }

  SmallEngine start(Consumer<VkDeviceCreateInfo> enable) {
    VkDeviceCreateInfo info =
        VkDeviceCreateInfo.calloc(stack)
            .sType$Default()
            .pQueueCreateInfos(
                VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pQueuePriorities(stack.floats(1)));
    enable.accept(info);
    PointerBuffer handle = stack.mallocPointer(1);
    check(vkCreateDevice(gpu, info, null, handle));
    device = new VkDevice(handle.get(0), gpu, info);
    return this;
  }

  VkPhysicalDeviceFeatures features() {
    return VkPhysicalDeviceFeatures.calloc(stack);
  }

  boolean supports(int format, int feature) {
    VkFormatProperties answer = VkFormatProperties.calloc(stack);
    vkGetPhysicalDeviceFormatProperties(gpu, format, answer);
    return (answer.optimalTilingFeatures() & feature) == feature;
  }

  void image(int format, int usage, int samples) {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(format)
            .usage(usage)
            .extent(extent -> extent.set(256, 256, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(samples);
    check(vkCreateImage(device, info, null, stack.mallocLong(1)));
  }

  private static void check(int result) {
    if (result != VK_SUCCESS) {
      throw new IllegalStateException("VkResult " + result);
    }
  }
}
