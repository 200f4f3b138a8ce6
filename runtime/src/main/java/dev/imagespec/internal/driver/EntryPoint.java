package dev.imagespec.internal.driver;

import java.util.Arrays;
import java.util.List;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** The three functions that answer the image query, best first. */
public enum EntryPoint {
  CORE("vkGetPhysicalDeviceImageFormatProperties2"),
  KHR("vkGetPhysicalDeviceImageFormatProperties2KHR"),
  VULKAN_1_0("vkGetPhysicalDeviceImageFormatProperties");

  public final String function;

  EntryPoint(String function) {
    this.function = function;
  }

  /** Those that an instance and a device of this version allow together. */
  static List<EntryPoint> of(VkPhysicalDevice device, int apiVersion) {
    return Arrays.stream(values())
        .filter(e -> e.address(device) != 0 && (e != CORE || apiVersion >= 1))
        .toList();
  }

  long address(VkPhysicalDevice device) {
    VKCapabilitiesInstance functions = device.getCapabilities();
    return switch (this) {
      case CORE -> functions.vkGetPhysicalDeviceImageFormatProperties2;
      case KHR -> functions.vkGetPhysicalDeviceImageFormatProperties2KHR;
      case VULKAN_1_0 -> functions.vkGetPhysicalDeviceImageFormatProperties;
    };
  }
}
