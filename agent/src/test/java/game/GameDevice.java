package game;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.util.vma.Vma.vmaAllocateMemoryForImage;
import static org.lwjgl.util.vma.Vma.vmaBindImageMemory;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import java.nio.LongBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** The game's Vulkan device, with an allocator and a command buffer that is recording. */
final class GameDevice {
  final MemoryStack stack = stackPush();
  final LongBuffer handle = stack.mallocLong(1);
  final PointerBuffer pointer = stack.mallocPointer(1);
  final VmaAllocationCreateInfo anyMemory = VmaAllocationCreateInfo.calloc(stack);
  final VkPhysicalDevice gpu;
  final VkDevice vk;
  final long allocator;
  final VkCommandBuffer commands;

  GameDevice() {
    VkApplicationInfo application =
        VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK13.VK_API_VERSION_1_3);
    VkInstanceCreateInfo instanceInfo =
        VkInstanceCreateInfo.calloc(stack)
            .sType$Default()
            .pApplicationInfo(application)
            .ppEnabledExtensionNames(
                stack.pointers(stack.UTF8("VK_KHR_get_physical_device_properties2")));
    check(vkCreateInstance(instanceInfo, null, pointer));
    VkInstance instance = new VkInstance(pointer.get(0), instanceInfo);
    check(vkEnumeratePhysicalDevices(instance, stack.ints(1), pointer));
    gpu = new VkPhysicalDevice(pointer.get(0), instance);
    VkDeviceCreateInfo deviceInfo =
        VkDeviceCreateInfo.calloc(stack)
            .sType$Default()
            .ppEnabledExtensionNames(stack.pointers(stack.UTF8("VK_KHR_copy_commands2")))
            .pQueueCreateInfos(
                VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pQueuePriorities(stack.floats(1)));
    check(vkCreateDevice(gpu, deviceInfo, null, pointer));
    vk = new VkDevice(pointer.get(0), gpu, deviceInfo, VK13.VK_API_VERSION_1_3);
    check(
        vmaCreateAllocator(
            VmaAllocatorCreateInfo.calloc(stack)
                .instance(instance)
                .physicalDevice(gpu)
                .device(vk)
                .pVulkanFunctions(VmaVulkanFunctions.calloc(stack).set(instance, vk)),
            pointer));
    allocator = pointer.get(0);
    check(
        vkCreateCommandPool(
            vk, VkCommandPoolCreateInfo.calloc(stack).sType$Default(), null, handle));
    check(
        vkAllocateCommandBuffers(
            vk,
            VkCommandBufferAllocateInfo.calloc(stack)
                .sType$Default()
                .commandPool(handle.get(0))
                .commandBufferCount(1),
            pointer));
    commands = new VkCommandBuffer(pointer.get(0), vk);
    check(vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
  }

  static void check(int result) {
    if (result != 0) {
      throw new IllegalStateException("VkResult " + result);
    }
  }

  VkImageCreateInfo imageInfo(int format, int usage, int width, int height) {
    return VkImageCreateInfo.calloc(stack)
        .sType$Default()
        .imageType(VK_IMAGE_TYPE_2D)
        .format(format)
        .usage(usage)
        .extent(extent -> extent.set(width, height, 1))
        .mipLevels(1)
        .arrayLayers(1)
        .samples(1);
  }

  VkImageViewCreateInfo viewInfo(long image, int type, int format) {
    return VkImageViewCreateInfo.calloc(stack)
        .sType$Default()
        .image(image)
        .viewType(type)
        .format(format)
        .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, -1));
  }

  long createImage(VkImageCreateInfo info) {
    check(vkCreateImage(vk, info, null, handle));
    return bind(handle.get(0));
  }

  long bind(long image) {
    check(vmaAllocateMemoryForImage(allocator, image, anyMemory, pointer, null));
    check(vmaBindImageMemory(allocator, pointer.get(0), image));
    return image;
  }
}
