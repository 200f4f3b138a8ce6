package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Lists the extensions of an instance or of a device. */
final class ExtensionNames {
  /** A {@code VkExtensionProperties} is a name of 256 bytes and a version. */
  private static final int STRIDE = 260;

  private ExtensionNames() {}

  /** Returns the extensions of a device, or the instance extensions if the device is null. */
  static List<String> enumerate(@Nullable VkPhysicalDevice device) {
    List<String> names = new ArrayList<>();
    try (MemoryStack stack = stackPush()) {
      long count = stack.nint(0);
      fill(device, count, 0);
      // A list of a few hundred names is too large for LWJGL's stack.
      long list = MemoryUtil.nmemAllocChecked(1 + (long) STRIDE * MemoryUtil.memGetInt(count));
      try {
        fill(device, count, list);
        for (int i = 0; i < MemoryUtil.memGetInt(count); i++) {
          names.add(MemoryUtil.memASCII(list + (long) i * STRIDE));
        }
      } finally {
        MemoryUtil.nmemFree(list);
      }
    }
    return names;
  }

  private static void fill(@Nullable VkPhysicalDevice device, long count, long list) {
    QueryResultCodes.check(
        device == null
            ? VK10.nvkEnumerateInstanceExtensionProperties(0, count, list)
            : VK10.nvkEnumerateDeviceExtensionProperties(device, 0, count, list),
        "listing Vulkan's extensions");
  }
}
