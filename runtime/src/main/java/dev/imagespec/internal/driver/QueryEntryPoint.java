package dev.imagespec.internal.driver;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** The three functions that answer the image query, in our order of preference. */
public enum QueryEntryPoint {
  CORE("vkGetPhysicalDeviceImageFormatProperties2"),
  KHR("vkGetPhysicalDeviceImageFormatProperties2KHR"),
  VULKAN_1_0("vkGetPhysicalDeviceImageFormatProperties");

  public final String function;

  QueryEntryPoint(String function) {
    this.function = function;
  }

  /** Returns the entry points that the instance has loaded and the device's version allows. */
  static List<QueryEntryPoint> available(VkPhysicalDevice device, int apiVersion) {
    List<QueryEntryPoint> allowed = new ArrayList<>();
    for (QueryEntryPoint entry : values()) {
      if (entry.address(device) != 0 && (entry != CORE || apiVersion >= 1)) {
        allowed.add(entry);
      }
    }
    return allowed;
  }

  long address(VkPhysicalDevice device) {
    VKCapabilitiesInstance functions = device.getCapabilities();
    return this == CORE
        ? functions.vkGetPhysicalDeviceImageFormatProperties2
        : this == KHR
            ? functions.vkGetPhysicalDeviceImageFormatProperties2KHR
            : functions.vkGetPhysicalDeviceImageFormatProperties;
  }
}
