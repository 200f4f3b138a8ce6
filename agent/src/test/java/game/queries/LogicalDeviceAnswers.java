package game.queries;

import static game.queries.QueryPrinter.print;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.util.vma.Vma.vmaGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGBA_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkGetDeviceProcAddr;

import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** Prints which logical devices can be created, and what one of them and its VMA allocator see. */
record LogicalDeviceAnswers(VkPhysicalDevice gpu, MemoryStack stack) {
  void printAll() {
    PointerBuffer handle = stack.mallocPointer(1);
    VkPhysicalDeviceFeatures2 geometry = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
    geometry.features().geometryShader(true);
    tryDevice("withGeometry", deviceInfo().pEnabledFeatures(geometry.features()), handle);
    tryDevice("withGeometry", deviceInfo().pNext(geometry), handle);
    var rendering =
        VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default().dynamicRendering(true);
    tryDevice("withRenderingFeature", deviceInfo().pNext(rendering), handle);
    PointerBuffer extensions = stack.pointers(stack.UTF8("VK_KHR_copy_commands2"));
    tryDevice("withCopyExtension", deviceInfo().ppEnabledExtensionNames(extensions), handle);

    VkDeviceCreateInfo modest =
        deviceInfo()
            .pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).robustBufferAccess(true));
    tryDevice("withRobustAccess", modest, handle);
    VkDevice device = new VkDevice(handle.get(0), gpu, modest);
    print("vkCmdBeginRendering", vkGetDeviceProcAddr(device, "vkCmdBeginRendering") != 0);
    printWhatVmaSees(device);
    createCompressedTexture(device);
  }

  private VkDeviceCreateInfo deviceInfo() {
    return VkDeviceCreateInfo.calloc(stack)
        .sType$Default()
        .pQueueCreateInfos(
            VkDeviceQueueCreateInfo.calloc(1, stack)
                .sType$Default()
                .pQueuePriorities(stack.floats(1)));
  }

  private void tryDevice(String name, VkDeviceCreateInfo info, PointerBuffer handle) {
    print(name, vkCreateDevice(gpu, info, null, handle));
  }

  private void printWhatVmaSees(VkDevice device) {
    PointerBuffer pointer = stack.mallocPointer(1);
    vmaCreateAllocator(
        VmaAllocatorCreateInfo.calloc(stack)
            .instance(gpu.getInstance())
            .physicalDevice(gpu)
            .device(device)
            .pVulkanFunctions(VmaVulkanFunctions.calloc(stack).set(gpu.getInstance(), device)),
        pointer);
    vmaGetPhysicalDeviceProperties(pointer.get(0), pointer);
    DeviceAnswers.printProperties(VkPhysicalDeviceProperties.create(pointer.get(0)));
  }

  private void createCompressedTexture(VkDevice device) {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(VK_FORMAT_BC1_RGBA_UNORM_BLOCK)
            .usage(VK_IMAGE_USAGE_SAMPLED_BIT)
            .extent(extent -> extent.set(64, 64, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    print("createBc1Image", vkCreateImage(device, info, null, stack.mallocLong(1)));
  }
}
