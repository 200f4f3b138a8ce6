import static org.lwjgl.system.MemoryStack.stackPush;

import java.nio.LongBuffer;
import java.util.List;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * A plain LWJGL program that knows nothing of imagespec. It creates a depth buffer that many GPUs
 * lack. With the argument "fallback" it asks first, and takes another format where it must. With
 * "ignorable" it also creates a texture that many GPUs lack. With "forever" it never ends.
 */
public final class Engine {
  private Engine() {}

  public static void main(String[] args) throws InterruptedException {
    try (MemoryStack stack = stackPush()) {
      VkPhysicalDevice gpu = firstGpu(stack);
      VkDevice device = createDevice(gpu, stack);
      int depth = VK10.VK_FORMAT_D24_UNORM_S8_UINT;
      if (List.of(args).contains("fallback") && !isDepthAttachment(gpu, depth, stack)) {
        depth = VK10.VK_FORMAT_D32_SFLOAT_S8_UINT;
      }
      createImage(device, depth, VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, stack);
      if (List.of(args).contains("ignorable")) {
        createImage(device, VK10.VK_FORMAT_R8G8B8_UNORM, VK10.VK_IMAGE_USAGE_SAMPLED_BIT, stack);
      }
      if (List.of(args).contains("forever")) {
        Thread.sleep(Long.MAX_VALUE);
      }
      VK10.vkDestroyDevice(device, null);
    }
  }

  private static VkPhysicalDevice firstGpu(MemoryStack stack) {
    PointerBuffer handle = stack.mallocPointer(1);
    VkInstanceCreateInfo info = VkInstanceCreateInfo.calloc(stack).sType$Default();
    check(VK10.vkCreateInstance(info, null, handle));
    VkInstance instance = new VkInstance(handle.get(0), info);
    check(VK10.vkEnumeratePhysicalDevices(instance, stack.ints(1), handle));
    return new VkPhysicalDevice(handle.get(0), instance);
  }

  private static VkDevice createDevice(VkPhysicalDevice gpu, MemoryStack stack) {
    VkDeviceQueueCreateInfo.Buffer queues = VkDeviceQueueCreateInfo.calloc(1, stack);
    queues.sType$Default().pQueuePriorities(stack.floats(1));
    VkDeviceCreateInfo info =
        VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
    PointerBuffer handle = stack.mallocPointer(1);
    check(VK10.vkCreateDevice(gpu, info, null, handle));
    return new VkDevice(handle.get(0), gpu, info);
  }

  private static boolean isDepthAttachment(VkPhysicalDevice gpu, int format, MemoryStack stack) {
    VkFormatProperties properties = VkFormatProperties.calloc(stack);
    VK10.vkGetPhysicalDeviceFormatProperties(gpu, format, properties);
    int features = properties.optimalTilingFeatures();
    return (features & VK10.VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
  }

  private static void createImage(VkDevice device, int format, int usage, MemoryStack stack) {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK10.VK_IMAGE_TYPE_2D)
            .format(format)
            .usage(usage)
            .extent(extent -> extent.set(640, 480, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    LongBuffer image = stack.mallocLong(1);
    check(VK10.vkCreateImage(device, info, null, image));
    VK10.vkDestroyImage(device, image.get(0), null);
  }

  private static void check(int result) {
    if (result < 0) {
      throw new IllegalStateException("VkResult " + result);
    }
  }
}
