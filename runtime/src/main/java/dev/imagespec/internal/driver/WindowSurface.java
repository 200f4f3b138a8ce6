package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.VK_ERROR_SURFACE_LOST_KHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceCapabilitiesKHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceFormatsKHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfacePresentModesKHR;
import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceSupportKHR;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;

import dev.imagespec.ColorSpace;
import dev.imagespec.Extent;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.VulkanException;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.rules.SwapchainExtensions;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSurfaceFormatKHR;

/** A program's {@code VkSurfaceKHR} on one of its GPUs. Each method asks the driver anew. */
public final class WindowSurface {
  /** The value of {@code currentExtent} where the swapchain decides the surface's size. */
  private static final int NO_CURRENT_EXTENT = -1;

  /**
   * The part of a surface's capabilities that changes with its window.
   *
   * @param current null where the swapchain decides the surface's size
   */
  public record Geometry(
      @Nullable Extent current, Extent min, Extent max, SurfaceTransform currentTransform) {}

  /**
   * What the driver said of a surface at one moment.
   *
   * @param queueFamilies those that can present to it
   * @param geometry null if no queue family can
   */
  public record Snapshot(
      SurfaceFacts facts, List<Integer> queueFamilies, @Nullable Geometry geometry) {}

  private final DriverDevice gpu;
  private final long handle;

  public WindowSurface(DriverDevice gpu, long handle) {
    if (handle == VK_NULL_HANDLE) {
      throw new IllegalArgumentException(
          "surface is VK_NULL_HANDLE; pass the VkSurfaceKHR of the program's window");
    }
    if (!gpu.physicalDevice().getCapabilities().VK_KHR_surface) {
      throw new IllegalArgumentException(
          "the instance of "
              + gpu.facts().name()
              + " lacks VK_KHR_surface, so the surface is not one of its own; take the GPU from"
              + " Gpu.of, with a physical device of the instance that created the surface");
    }
    this.gpu = gpu;
    this.handle = handle;
  }

  public DriverDevice gpu() {
    return gpu;
  }

  public long handle() {
    return handle;
  }

  /** Returns the GPU's extensions of swapchains that its instance allows a program to enable. */
  public static Set<String> enableableExtensions(DriverDevice gpu) {
    VKCapabilitiesInstance instance = gpu.physicalDevice().getCapabilities();
    Set<String> extensions = new HashSet<>();
    if (instance.VK_KHR_surface) {
      extensions.addAll(gpu.facts().listedExtensions());
      extensions.retainAll(SwapchainExtensions.ALL);
    }
    boolean properties2 =
        gpu.facts().apiVersion() >= 1 || instance.VK_KHR_get_physical_device_properties2;
    if (!properties2 || !instance.VK_KHR_get_surface_capabilities2) {
      extensions.remove(SwapchainExtensions.SHARED_IMAGE);
      extensions.remove(SwapchainExtensions.NATIVE_HDR);
    }
    if (!properties2) {
      extensions.removeAll(SwapchainExtensions.LATEST_READY);
    }
    return Set.copyOf(extensions);
  }

  /**
   * Reads the surface. One that the GPU cannot present to has no formats.
   *
   * @throws VulkanException if the surface is lost
   */
  public Snapshot read() {
    SurfaceFacts.Builder facts = new SurfaceFacts.Builder();
    List<Integer> queueFamilies = readQueueFamilies(gpu.physicalDevice());
    if (queueFamilies.isEmpty()) {
      requireSomeGpuPresents();
      // The other queries are invalid for such a surface.
      return new Snapshot(facts.build(), queueFamilies, null);
    }
    readFormats(facts);
    readPresentModes(facts);
    Geometry geometry = readCapabilities(facts);
    return new Snapshot(facts.build(), queueFamilies, geometry);
  }

  /** Mesa reports a surface whose window is gone as one that no GPU supports, and not as lost. */
  private void requireSomeGpuPresents() {
    VkInstance instance = gpu.physicalDevice().getInstance();
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      QueryResultCodes.check(
          vkEnumeratePhysicalDevices(instance, count, null), "vkEnumeratePhysicalDevices");
      PointerBuffer devices = stack.mallocPointer(count.get(0));
      QueryResultCodes.check(
          vkEnumeratePhysicalDevices(instance, count, devices), "vkEnumeratePhysicalDevices");
      for (int i = 0; i < count.get(0); i++) {
        if (!readQueueFamilies(new VkPhysicalDevice(devices.get(i), instance)).isEmpty()) {
          return;
        }
      }
    }
    throw new VulkanException(
        "no GPU can present to the surface, as when its window is gone (VK_ERROR_SURFACE_LOST_KHR)",
        VK_ERROR_SURFACE_LOST_KHR,
        null);
  }

  private List<Integer> readQueueFamilies(VkPhysicalDevice device) {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      vkGetPhysicalDeviceQueueFamilyProperties(device, count, null);
      IntBuffer supported = stack.callocInt(1);
      List<Integer> families = new ArrayList<>();
      for (int family = 0; family < count.get(0); family++) {
        QueryResultCodes.check(
            vkGetPhysicalDeviceSurfaceSupportKHR(device, family, handle, supported),
            "vkGetPhysicalDeviceSurfaceSupportKHR");
        if (supported.get(0) != VK_FALSE) {
          families.add(family);
        }
      }
      return List.copyOf(families);
    }
  }

  private void readFormats(SurfaceFacts.Builder facts) {
    String call = "vkGetPhysicalDeviceSurfaceFormatsKHR";
    VkPhysicalDevice device = gpu.physicalDevice();
    // Some drivers list colour spaces that the instance has not enabled, and so may not use.
    boolean anyColorSpace = device.getCapabilities().VK_EXT_swapchain_colorspace;
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      QueryResultCodes.check(
          vkGetPhysicalDeviceSurfaceFormatsKHR(device, handle, count, null), call);
      VkSurfaceFormatKHR.Buffer formats = VkSurfaceFormatKHR.calloc(count.get(0), stack);
      QueryResultCodes.check(
          vkGetPhysicalDeviceSurfaceFormatsKHR(device, handle, count, formats), call);
      for (int i = 0; i < count.get(0); i++) {
        int colorSpace = formats.get(i).colorSpace();
        if (anyColorSpace || colorSpace == ColorSpace.SRGB_NONLINEAR.vkValue()) {
          facts.addFormat(formats.get(i).format(), colorSpace);
        }
      }
    }
  }

  private void readPresentModes(SurfaceFacts.Builder facts) {
    String call = "vkGetPhysicalDeviceSurfacePresentModesKHR";
    VkPhysicalDevice device = gpu.physicalDevice();
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      QueryResultCodes.check(
          vkGetPhysicalDeviceSurfacePresentModesKHR(device, handle, count, null), call);
      IntBuffer modes = stack.callocInt(count.get(0));
      QueryResultCodes.check(
          vkGetPhysicalDeviceSurfacePresentModesKHR(device, handle, count, modes), call);
      for (int i = 0; i < count.get(0); i++) {
        facts.addPresentMode(modes.get(i));
      }
    }
  }

  private Geometry readCapabilities(SurfaceFacts.Builder facts) {
    try (MemoryStack stack = stackPush()) {
      VkSurfaceCapabilitiesKHR capabilities = VkSurfaceCapabilitiesKHR.calloc(stack);
      QueryResultCodes.check(
          vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu.physicalDevice(), handle, capabilities),
          "vkGetPhysicalDeviceSurfaceCapabilitiesKHR");
      facts.usageFlags = Integer.toUnsignedLong(capabilities.supportedUsageFlags());
      facts.compositeAlphaFlags = Integer.toUnsignedLong(capabilities.supportedCompositeAlpha());
      facts.transformFlags = Integer.toUnsignedLong(capabilities.supportedTransforms());
      facts.minImageCount = unsigned(capabilities.minImageCount());
      facts.maxImageCount = unsigned(capabilities.maxImageCount());
      VkExtent2D current = capabilities.currentExtent();
      return new Geometry(
          current.width() == NO_CURRENT_EXTENT ? null : extent(current),
          extent(capabilities.minImageExtent()),
          extent(capabilities.maxImageExtent()),
          Arrays.stream(SurfaceTransform.values())
              .filter(transform -> transform.vkValue() == capabilities.currentTransform())
              .findFirst()
              .orElse(SurfaceTransform.IDENTITY));
    }
  }

  private static Extent extent(VkExtent2D extent) {
    return new Extent(unsigned(extent.width()), unsigned(extent.height()), 1);
  }

  /** Reads a {@code uint32_t}, cut off at the largest int. */
  private static int unsigned(int value) {
    return value < 0 ? Integer.MAX_VALUE : value;
  }
}
