package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;

import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFaultDetector;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.profile.SpecificationGuarantees;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.internal.text.WordLists;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.EXTFragmentDensityMap;
import org.lwjgl.vulkan.EXTFragmentDensityMap2;
import org.lwjgl.vulkan.KHRFragmentShadingRate;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VK14;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * Reads a physical device's version, extensions, features and limits. It reads the structs by
 * offset, so that it also works with a game's older LWJGL, which lacks the classes of the newer
 * ones.
 */
final class FactsReader {
  private final VkPhysicalDevice device;
  private final VKCapabilitiesInstance functions;
  private final MemoryStack stack;
  private final DeviceFactsBuilder stated = new DeviceFactsBuilder();

  private FactsReader(VkPhysicalDevice device, MemoryStack stack) {
    this.device = device;
    this.stack = stack;
    functions = device.getCapabilities();
  }

  static DeviceFacts read(VkPhysicalDevice device) {
    try (MemoryStack stack = stackPush()) {
      FactsReader reader = new FactsReader(device, stack);
      reader.properties();
      reader.extensions();
      reader.chainedProperties();
      reader.features();
      FormatReader.features(device, reader.stated);
      reader.stated.driverFaults.addAll(DriverFaultDetector.detect(reader.stated));
      return SpecificationGuarantees.complete(reader.stated);
    }
  }

  static int deviceType(VkPhysicalDevice device) {
    try (MemoryStack stack = stackPush()) {
      return memGetInt(properties(device, stack) + PropertyOffsets.DEVICE_TYPE);
    }
  }

  /**
   * Whether the device has the queries that take a pNext chain, such as {@code
   * vkGetPhysicalDeviceProperties2}. They come with Vulkan 1.1 or with an instance extension.
   */
  static boolean hasChains(VkPhysicalDevice device, int apiVersion) {
    return apiVersion >= 1 || device.getCapabilities().VK_KHR_get_physical_device_properties2;
  }

  /** Converts a {@code uint32_t} to an int. A value that is too large becomes the largest int. */
  static int clamp(int unsigned) {
    return unsigned < 0 ? Integer.MAX_VALUE : unsigned;
  }

  private static long properties(VkPhysicalDevice device, MemoryStack stack) {
    long properties = stack.nmalloc(Long.BYTES, PropertyOffsets.PROPERTIES_BYTES);
    VK10.nvkGetPhysicalDeviceProperties(device, properties);
    return properties;
  }

  private void properties() {
    long properties = properties(device, stack);
    stated.kind = DeviceFactsBuilder.Kind.DEVICE;
    stated.name = WordLists.oneLine(MemoryUtil.memUTF8(properties + PropertyOffsets.DEVICE_NAME));
    stated.name = stated.name.isEmpty() ? "unnamed GPU" : stated.name;
    stated.hardware =
        GpuHardware.local(
            stated.name,
            memGetInt(properties + PropertyOffsets.VENDOR_ID),
            memGetInt(properties + PropertyOffsets.DRIVER_VERSION));
    stated.detail = stated.hardware.detail();
    // A program may not use a newer Vulkan version than its instance asked for.
    stated.apiVersion =
        Math.min(
            VK_API_VERSION_MINOR(memGetInt(properties)),
            VK_API_VERSION_MINOR(functions.apiVersion));
    limits(
        properties + PropertyOffsets.DIMENSIONS,
        DeviceLimit.DIMENSION_1D,
        DeviceLimit.DIMENSION_2D,
        DeviceLimit.DIMENSION_3D,
        DeviceLimit.DIMENSION_CUBE,
        DeviceLimit.ARRAY_LAYERS);
    limits(
        properties + PropertyOffsets.FRAMEBUFFER,
        DeviceLimit.FRAMEBUFFER_WIDTH,
        DeviceLimit.FRAMEBUFFER_HEIGHT,
        DeviceLimit.FRAMEBUFFER_LAYERS,
        DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES,
        DeviceLimit.FRAMEBUFFER_DEPTH_SAMPLES,
        DeviceLimit.FRAMEBUFFER_STENCIL_SAMPLES);
    limits(
        properties + PropertyOffsets.SAMPLED_COUNTS,
        DeviceLimit.SAMPLED_COLOR_SAMPLES,
        DeviceLimit.SAMPLED_INTEGER_SAMPLES,
        DeviceLimit.SAMPLED_DEPTH_SAMPLES,
        DeviceLimit.SAMPLED_STENCIL_SAMPLES,
        DeviceLimit.STORAGE_SAMPLES);
    long families = stack.nint(0);
    VK10.nvkGetPhysicalDeviceQueueFamilyProperties(device, families, 0);
    limits(families, DeviceLimit.QUEUE_FAMILIES);
  }

  /** Reads limits that follow each other in a struct. */
  private void limits(long address, DeviceLimit... limits) {
    for (int i = 0; i < limits.length; i++) {
      stated.limit(limits[i], clamp(memGetInt(address + (long) i * Integer.BYTES)));
    }
  }

  private void extensions() {
    Set<String> enabled = new HashSet<>();
    if (functions.VK_KHR_get_physical_device_properties2) {
      enabled.add("VK_KHR_get_physical_device_properties2");
    }
    if (functions.VK_KHR_external_memory_capabilities) {
      enabled.add("VK_KHR_external_memory_capabilities");
    }
    if (functions.VK_KHR_device_group_creation) {
      enabled.add("VK_KHR_device_group_creation");
    }
    for (String name : ExtensionNames.enumerate(device)) {
      // The portability subset restricts a device even where the instance cannot enable it.
      if (name.equals(DeviceFacts.PORTABILITY)
          || VulkanRegistry.canEnable(name, stated.apiVersion, enabled)) {
        stated.extension(name);
      }
    }
  }

  private void chainedProperties() {
    if (stated.apiVersion >= 2) {
      limits(
          chained(VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES)
              + PropertyOffsets.INTEGER_SAMPLES,
          DeviceLimit.FRAMEBUFFER_INTEGER_SAMPLES);
    }
    if (stated.extensions.contains("VK_EXT_fragment_density_map")) {
      limits(
          chained(
              EXTFragmentDensityMap
                  .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT),
          DeviceLimit.DENSITY_TEXEL_WIDTH,
          DeviceLimit.DENSITY_TEXEL_HEIGHT);
    }
    if (knows("VkPhysicalDeviceFragmentDensityMap2PropertiesEXT")) {
      limits(
          chained(
                  EXTFragmentDensityMap2
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_PROPERTIES_EXT)
              + PropertyOffsets.SUBSAMPLED_LAYERS,
          DeviceLimit.SUBSAMPLED_LAYERS);
    }
    if (knows("VkPhysicalDeviceFragmentShadingRatePropertiesKHR")) {
      limits(
          chained(
                  KHRFragmentShadingRate
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR)
              + PropertyOffsets.LAYERED_SHADING_RATE,
          DeviceLimit.LAYERED_SHADING_RATE);
    }
    if (hasChains(device, stated.apiVersion)
        && (stated.apiVersion >= 1 || stated.lists("VK_KHR_maintenance3"))) {
      long properties = chained(VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES);
      DeviceLimit allocation = DeviceLimit.ALLOCATION_MEBIBYTES;
      stated.limit(
          allocation,
          allocation.fromVk(MemoryUtil.memGetLong(properties + PropertyOffsets.ALLOCATION_SIZE)));
    }
    if (knows("VkPhysicalDeviceMaintenance6Properties")) {
      limits(
          chained(VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES),
          DeviceLimit.BLOCK_TEXEL_VIEW_LAYERS);
    }
  }

  private boolean knows(String struct) {
    return hasChains(device, stated.apiVersion)
        && VulkanRegistry.origin(struct).isIn(stated.apiVersion, stated.extensions);
  }

  /** Has the driver fill a struct of properties, and returns the address of its body. */
  private long chained(int type) {
    long struct = StructWriter.zeroed(stack, type, 0, PropertyOffsets.PROPERTIES_BYTES);
    JNI.callPPV(
        device.address(),
        StructWriter.header(
            stack,
            VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
            struct,
            PropertyOffsets.PROPERTIES_BYTES),
        stated.apiVersion >= 1
            ? functions.vkGetPhysicalDeviceProperties2
            : functions.vkGetPhysicalDeviceProperties2KHR);
    return struct + StructWriter.BODY;
  }

  private void features() {
    Map<Integer, Long> bodies = new HashMap<>();
    long chain = 0;
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (feature.structureType != 0
          && !bodies.containsKey(feature.structureType)
          && knows(feature.struct)) {
        chain =
            StructWriter.zeroed(
                stack, feature.structureType, chain, feature.members * Integer.BYTES);
        bodies.put(feature.structureType, chain + StructWriter.BODY);
      }
    }
    long all =
        StructWriter.zeroed(
            stack,
            VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
            chain,
            DeviceFeature.IMAGE_CUBE_ARRAY.members * Integer.BYTES);
    bodies.put(0, all + StructWriter.BODY);
    if (hasChains(device, stated.apiVersion)) {
      JNI.callPPV(
          device.address(),
          all,
          stated.apiVersion >= 1
              ? functions.vkGetPhysicalDeviceFeatures2
              : functions.vkGetPhysicalDeviceFeatures2KHR);
    } else {
      VK10.nvkGetPhysicalDeviceFeatures(device, all + StructWriter.BODY);
    }
    for (DeviceFeature feature : DeviceFeature.values()) {
      Long body = bodies.get(feature.structureType);
      if (body != null) {
        stated.feature(feature, memGetInt(body + (long) feature.index * Integer.BYTES) != 0);
      }
    }
  }
}
