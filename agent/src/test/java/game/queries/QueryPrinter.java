package game.queries;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * A program that prints what Vulkan tells it, as lines of {@code name=value}. It asks each question
 * in every form that Vulkan has, so most names appear several times.
 */
public final class QueryPrinter {
  private QueryPrinter() {}

  public static void main(String[] args) {
    MemoryStack stack = stackPush();
    VkInstanceCreateInfo info =
        VkInstanceCreateInfo.calloc(stack)
            .sType$Default()
            .pApplicationInfo(
                VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK13.VK_API_VERSION_1_3))
            .ppEnabledExtensionNames(
                stack.pointers(
                    stack.UTF8("VK_KHR_get_physical_device_properties2"),
                    stack.UTF8("VK_KHR_surface"),
                    stack.UTF8("VK_KHR_get_surface_capabilities2"),
                    stack.UTF8("VK_EXT_headless_surface")));
    PointerBuffer handle = stack.mallocPointer(1);
    print("createInstance", vkCreateInstance(info, null, handle));
    VkInstance instance = new VkInstance(handle.get(0), info);
    vkEnumeratePhysicalDevices(instance, stack.ints(1), handle);
    VkPhysicalDevice gpu = new VkPhysicalDevice(handle.get(0), instance);

    new DeviceAnswers(gpu, stack).printAll();
    new FormatAnswers(gpu, stack).printAll();
    new SurfaceAnswers(gpu, stack).printAll();
    new LogicalDeviceAnswers(gpu, stack).printAll();
  }

  static void print(String name, Object value) {
    System.out.println(name + "=" + value);
  }
}
