package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import dev.imagespec.VulkanException;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A Vulkan instance that imagespec creates and destroys itself, with its GPUs. */
public final class OwnedInstance implements AutoCloseable {
  private static final String PORTABILITY = "VK_KHR_portability_enumeration";
  private static final int ENUMERATE_PORTABILITY = 1;
  private static final List<String> WANTED =
      List.of(
          PORTABILITY,
          "VK_KHR_get_physical_device_properties2",
          "VK_KHR_external_memory_capabilities");

  /**
   * Each {@code VkPhysicalDeviceType}, best first: discrete, integrated, virtual, other, software.
   */
  private static final List<Integer> PREFERENCE = List.of(2, 1, 3, 0, 4);

  private final VkInstance handle;
  private final InstanceLifetime lifetime = new InstanceLifetime();
  private final List<DriverDevice> gpus;

  private OwnedInstance(VkInstance handle) {
    this.handle = handle;
    try {
      gpus = enumerate();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Opens an instance that has at least one GPU. */
  public static OwnedInstance open() {
    try {
      return new OwnedInstance(create());
    } catch (LinkageError e) {
      String cause =
          String.valueOf(e.getCause() == null ? e.getMessage() : e.getCause().getMessage());
      if (cause.contains("lwjgl") && !cause.contains("vulkan")) {
        throw new VulkanException(
            "LWJGL's native library did not load ("
                + cause
                + "); add org.lwjgl:lwjgl with this platform's natives classifier",
            QueryResultCodes.INITIALIZATION_FAILED,
            e);
      }
      throw noDriver(
          "the Vulkan loader did not load: " + cause, QueryResultCodes.INITIALIZATION_FAILED, e);
    }
  }

  private static VulkanException noDriver(String detail, int result, @Nullable Throwable cause) {
    return new VulkanException(
        "no Vulkan driver was found ("
            + detail
            + "); install your GPU's driver, or use a profile or a capture as the target",
        result,
        cause);
  }

  private static VkInstance create() {
    try (MemoryStack stack = stackPush()) {
      List<String> extensions =
          ExtensionNames.enumerate(null).stream().filter(WANTED::contains).distinct().toList();
      PointerBuffer names = stack.mallocPointer(extensions.size());
      extensions.forEach(name -> names.put(stack.UTF8(name)));
      VkApplicationInfo application =
          VkApplicationInfo.calloc(stack).sType$Default().pApplicationName(stack.UTF8("imagespec"));
      VkInstanceCreateInfo info =
          VkInstanceCreateInfo.calloc(stack)
              .sType$Default()
              .flags(extensions.contains(PORTABILITY) ? ENUMERATE_PORTABILITY : 0)
              .pApplicationInfo(application)
              .ppEnabledExtensionNames(names.flip());
      PointerBuffer created = stack.mallocPointer(1);
      int result = VK10.VK_ERROR_INCOMPATIBLE_DRIVER;
      // Only a 1.0 loader may refuse a newer version than its own, but SwiftShader does so too.
      for (int minor = 4; minor >= 0 && result == VK10.VK_ERROR_INCOMPATIBLE_DRIVER; minor--) {
        application.apiVersion(VK_MAKE_API_VERSION(0, 1, minor, 0));
        result = vkCreateInstance(info, null, created);
      }
      if (result != VK_SUCCESS) {
        throw noDriver("vkCreateInstance returned " + QueryResultCodes.name(result), result, null);
      }
      return wrap(created.get(0), info);
    }
  }

  private static VkInstance wrap(long handle, VkInstanceCreateInfo info) {
    try {
      return new VkInstance(handle, info);
    } catch (OutOfMemoryError e) {
      // LWJGL 3.3.3 lists a device's extensions on the stack, which has room for about 250 of them.
      if (!"Out of stack space.".equals(e.getMessage())) {
        throw e;
      }
      throw new VulkanException(
          "this LWJGL's stack is too small for the GPU's extensions; update LWJGL, or run with"
              + " -Dorg.lwjgl.system.stackSize=256",
          QueryResultCodes.INITIALIZATION_FAILED,
          e);
    }
  }

  private List<DriverDevice> enumerate() {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      int result = vkEnumeratePhysicalDevices(handle, count, null);
      if (result != VK_SUCCESS || count.get(0) == 0) {
        throw noDriver(
            "the loader lists no device",
            result == VK_SUCCESS ? QueryResultCodes.INITIALIZATION_FAILED : result,
            null);
      }
      PointerBuffer devices = stack.mallocPointer(count.get(0));
      QueryResultCodes.check(
          vkEnumeratePhysicalDevices(handle, count, devices), "vkEnumeratePhysicalDevices");
      List<DriverDevice> found = new ArrayList<>();
      for (int i = 0; i < count.get(0); i++) {
        found.add(DriverDevice.wrap(new VkPhysicalDevice(devices.get(i), handle), lifetime));
      }
      found.sort(
          Comparator.comparingInt(
              gpu -> PREFERENCE.indexOf(FactsReader.deviceType(gpu.physicalDevice()))));
      return List.copyOf(found);
    }
  }

  /**
   * Returns the GPUs, with discrete ones first, then integrated ones, and software drivers last.
   */
  public List<DriverDevice> gpus() {
    return gpus;
  }

  @Override
  public void close() {
    if (lifetime.close()) {
      vkDestroyInstance(handle, null);
    }
  }
}
