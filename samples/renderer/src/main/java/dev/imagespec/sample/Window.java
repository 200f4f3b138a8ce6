package dev.imagespec.sample;

import static dev.imagespec.sample.LogicalDevice.check;
import static org.lwjgl.glfw.GLFW.GLFW_CLIENT_API;
import static org.lwjgl.glfw.GLFW.GLFW_ICONIFIED;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ESCAPE;
import static org.lwjgl.glfw.GLFW.GLFW_NO_API;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_STICKY_KEYS;
import static org.lwjgl.glfw.GLFW.GLFW_TRUE;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwGetError;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwGetKey;
import static org.lwjgl.glfw.GLFW.glfwGetWindowAttrib;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwPollEvents;
import static org.lwjgl.glfw.GLFW.glfwSetInputMode;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWaitEvents;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.glfw.GLFW.glfwWindowShouldClose;
import static org.lwjgl.glfw.GLFWVulkan.glfwCreateWindowSurface;
import static org.lwjgl.glfw.GLFWVulkan.glfwGetRequiredInstanceExtensions;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRSurface.vkDestroySurfaceKHR;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import dev.imagespec.Extent;
import dev.imagespec.device.Gpu;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A GLFW window, with a Vulkan instance and the window's surface. Escape closes it. */
final class Window implements AutoCloseable {
  static final String TITLE = "imagespec sample";

  private final long handle;
  private final VkInstance instance;
  final long surface;

  Window(int width, int height) {
    if (!glfwInit()) {
      throw failure("open a display");
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    handle = glfwCreateWindow(width, height, TITLE, 0, 0);
    if (handle == 0) {
      throw failure("create a window");
    }
    // Without this, a key that is released again within one slow frame would be missed.
    glfwSetInputMode(handle, GLFW_STICKY_KEYS, GLFW_TRUE);
    instance = createInstance();
    long[] created = new long[1];
    check(glfwCreateWindowSurface(instance, handle, null, created));
    surface = created[0];
  }

  private static IllegalStateException failure(String action) {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer description = stack.callocPointer(1);
      glfwGetError(description);
      return new IllegalStateException(
          "GLFW cannot " + action + ": " + MemoryUtil.memUTF8Safe(description.get(0)));
    }
  }

  /**
   * {@code Vulkan.open()} enables no surface extensions, so a window needs an instance of its own.
   */
  private static VkInstance createInstance() {
    PointerBuffer forSurfaces = glfwGetRequiredInstanceExtensions();
    if (forSurfaces == null) {
      throw failure("find a Vulkan driver for this display");
    }
    try (MemoryStack stack = stackPush()) {
      // The loader hides MoltenVK from an instance that does not ask for portable drivers.
      boolean portable = loaderHas(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
      PointerBuffer extensions = stack.mallocPointer(forSurfaces.remaining() + 1).put(forSurfaces);
      if (portable) {
        extensions.put(stack.UTF8(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME));
      }
      VkInstanceCreateInfo info =
          VkInstanceCreateInfo.calloc(stack)
              .sType$Default()
              .flags(portable ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0)
              .pApplicationInfo(
                  VkApplicationInfo.calloc(stack)
                      .sType$Default()
                      .apiVersion(VK11.VK_API_VERSION_1_1))
              .ppEnabledExtensionNames(extensions.flip());
      PointerBuffer created = stack.mallocPointer(1);
      check(vkCreateInstance(info, null, created));
      return new VkInstance(created.get(0), info);
    }
  }

  private static boolean loaderHas(String extension) {
    int[] count = new int[1];
    check(vkEnumerateInstanceExtensionProperties((String) null, count, null));
    try (VkExtensionProperties.Buffer all = VkExtensionProperties.calloc(count[0])) {
      check(vkEnumerateInstanceExtensionProperties((String) null, count, all));
      return all.stream().anyMatch(each -> each.extensionNameString().equals(extension));
    }
  }

  /** Returns the GPUs of the window's instance, in the loader's order. */
  List<Gpu> gpus() {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      check(vkEnumeratePhysicalDevices(instance, count, null));
      PointerBuffer devices = stack.mallocPointer(count.get(0));
      check(vkEnumeratePhysicalDevices(instance, count, devices));
      return IntStream.range(0, count.get(0))
          .mapToObj(i -> Gpu.of(new VkPhysicalDevice(devices.get(i), instance)))
          .toList();
    }
  }

  /** Returns the size of the window's contents in pixels. */
  Extent size() {
    int[] width = new int[1];
    int[] height = new int[1];
    glfwGetFramebufferSize(handle, width, height);
    return new Extent(width[0], height[0], 1);
  }

  /** Under X11 a minimised window keeps its size, so only the window system can tell. */
  boolean isIconified() {
    return glfwGetWindowAttrib(handle, GLFW_ICONIFIED) == GLFW_TRUE;
  }

  /**
   * Handles the events that have arrived, and returns whether the player has left the window open.
   */
  boolean staysOpen() {
    glfwPollEvents();
    return !glfwWindowShouldClose(handle) && glfwGetKey(handle, GLFW_KEY_ESCAPE) != GLFW_PRESS;
  }

  /** Sleeps until something happens to the window. */
  void awaitEvent() {
    glfwWaitEvents();
  }

  @Override
  public void close() {
    vkDestroySurfaceKHR(instance, surface, null);
    vkDestroyInstance(instance, null);
    glfwTerminate();
  }
}
