package game;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkCreateSwapchainKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkGetSwapchainImagesKHR;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC7_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import dev.imagespec.testbed.VirtualWindow;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMultiviewFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/**
 * A program with a window. It enables BC textures, uses one, and renders with as many samples as
 * the GPU has.
 */
public final class WindowedGame {
  private WindowedGame() {}

  public static void main(String[] args) {
    MemoryStack stack = stackPush();
    ValidatedInstance instance =
        new ValidatedInstance(
            TestBed.LAVAPIPE_26, 1, VirtualWindow.INSTANCE_EXTENSIONS.toArray(String[]::new));
    VkPhysicalDevice gpu = instance.physicalDevice();
    VirtualWindow window = new VirtualWindow(gpu.getInstance(), 320, 200);
    VkDeviceCreateInfo info =
        VkDeviceCreateInfo.calloc(stack)
            .sType$Default()
            .pNext(VkPhysicalDeviceMultiviewFeatures.calloc(stack).sType$Default().multiview(true))
            .pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).textureCompressionBC(true))
            .ppEnabledExtensionNames(stack.pointers(stack.UTF8("VK_KHR_swapchain")))
            .pQueueCreateInfos(
                VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pQueuePriorities(stack.floats(1)));
    PointerBuffer handle = stack.mallocPointer(1);
    GameDevice.check(vkCreateDevice(gpu, info, null, handle));
    VkDevice device = new VkDevice(handle.get(0), gpu, info);

    long[] swapchain = new long[1];
    GameDevice.check(
        vkCreateSwapchainKHR(
            device,
            VkSwapchainCreateInfoKHR.calloc(stack)
                .sType$Default()
                .surface(window.surface())
                .minImageCount(4)
                .imageFormat(VK_FORMAT_B8G8R8A8_UNORM)
                .imageExtent(extent -> extent.set(320, 200))
                .imageArrayLayers(1)
                .imageUsage(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
                .preTransform(VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR)
                .compositeAlpha(VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR)
                .presentMode(VK_PRESENT_MODE_MAILBOX_KHR),
            null,
            swapchain));
    vkGetSwapchainImagesKHR(device, swapchain[0], new int[] {8}, new long[8]);

    VkPhysicalDeviceProperties properties = VkPhysicalDeviceProperties.calloc(stack);
    vkGetPhysicalDeviceProperties(gpu, properties);
    VkImageCreateInfo image =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(VK_FORMAT_R8G8B8A8_UNORM)
            .usage(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
            .extent(extent -> extent.set(320, 200, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(Integer.highestOneBit(properties.limits().framebufferColorSampleCounts()));
    GameDevice.check(vkCreateImage(device, image, null, new long[1]));
    image
        .format(VK_FORMAT_BC7_SRGB_BLOCK)
        .usage(VK_IMAGE_USAGE_SAMPLED_BIT)
        .samples(1)
        .extent()
        .set(64, 64, 1);
    GameDevice.check(vkCreateImage(device, image, null, new long[1]));
  }
}
