package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFeatures;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;

import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.DriverFault;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Hardware;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.profile.Guarantees;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.Words;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK14;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMap2PropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMapPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentShadingRatePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;

/** Reads a physical device's version, extensions, features and limits. */
final class FactsReader {
  /** One of Vulkan's two-call extension lists. */
  interface ExtensionList {
    int fill(IntBuffer count, VkExtensionProperties.@Nullable Buffer list);
  }

  private final VkPhysicalDevice device;
  private final Draft draft = new Draft();

  private FactsReader(VkPhysicalDevice device) {
    this.device = device;
  }

  static Facts read(VkPhysicalDevice device) {
    FactsReader reader = new FactsReader(device);
    try (MemoryStack stack = stackPush()) {
      reader.properties(stack);
      reader.extensions(stack);
      reader.chainedProperties(stack);
      reader.features(stack);
    }
    FormatReader.features(device, reader.draft);
    reader.draft.driverFaults.addAll(DriverFault.of(reader.draft));
    return Guarantees.complete(reader.draft);
  }

  static int deviceType(VkPhysicalDevice device) {
    try (MemoryStack stack = stackPush()) {
      VkPhysicalDeviceProperties properties = VkPhysicalDeviceProperties.malloc(stack);
      vkGetPhysicalDeviceProperties(device, properties);
      return properties.deviceType();
    }
  }

  /** Whether the "2" queries exist: in core, or as the instance extension. */
  static boolean hasChains(VkPhysicalDevice device, int apiVersion) {
    return apiVersion >= 1 || device.getCapabilities().VK_KHR_get_physical_device_properties2;
  }

  /** A {@code uint32_t} as an int, cut off at the largest one. */
  static int clamp(int unsigned) {
    return unsigned < 0 ? Integer.MAX_VALUE : unsigned;
  }

  private void properties(MemoryStack stack) {
    VkPhysicalDeviceProperties properties = VkPhysicalDeviceProperties.malloc(stack);
    vkGetPhysicalDeviceProperties(device, properties);
    draft.kind = Draft.Kind.DEVICE;
    draft.name = Words.oneLine(properties.deviceNameString());
    draft.name = draft.name.isEmpty() ? "unnamed GPU" : draft.name;
    draft.hardware = Hardware.local(draft.name, properties.vendorID(), properties.driverVersion());
    draft.detail = draft.hardware.detail();
    // A program may use no more than its instance asked for.
    draft.apiVersion =
        Math.min(
            VK_API_VERSION_MINOR(properties.apiVersion()),
            VK_API_VERSION_MINOR(device.getCapabilities().apiVersion));
    VkPhysicalDeviceLimits limits = properties.limits();
    limit(Limit.DIMENSION_1D, limits.maxImageDimension1D());
    limit(Limit.DIMENSION_2D, limits.maxImageDimension2D());
    limit(Limit.DIMENSION_3D, limits.maxImageDimension3D());
    limit(Limit.DIMENSION_CUBE, limits.maxImageDimensionCube());
    limit(Limit.ARRAY_LAYERS, limits.maxImageArrayLayers());
    limit(Limit.FRAMEBUFFER_WIDTH, limits.maxFramebufferWidth());
    limit(Limit.FRAMEBUFFER_HEIGHT, limits.maxFramebufferHeight());
    limit(Limit.FRAMEBUFFER_LAYERS, limits.maxFramebufferLayers());
    limit(Limit.FRAMEBUFFER_COLOR_SAMPLES, limits.framebufferColorSampleCounts());
    limit(Limit.FRAMEBUFFER_DEPTH_SAMPLES, limits.framebufferDepthSampleCounts());
    limit(Limit.FRAMEBUFFER_STENCIL_SAMPLES, limits.framebufferStencilSampleCounts());
    limit(Limit.SAMPLED_COLOR_SAMPLES, limits.sampledImageColorSampleCounts());
    limit(Limit.SAMPLED_INTEGER_SAMPLES, limits.sampledImageIntegerSampleCounts());
    limit(Limit.SAMPLED_DEPTH_SAMPLES, limits.sampledImageDepthSampleCounts());
    limit(Limit.SAMPLED_STENCIL_SAMPLES, limits.sampledImageStencilSampleCounts());
    limit(Limit.STORAGE_SAMPLES, limits.storageImageSampleCounts());
    IntBuffer families = stack.callocInt(1);
    vkGetPhysicalDeviceQueueFamilyProperties(device, families, null);
    limit(Limit.QUEUE_FAMILIES, families.get(0));
  }

  private void limit(Limit limit, int value) {
    draft.limit(limit, clamp(value));
  }

  private void extensions(MemoryStack stack) {
    extensions(
            stack,
            (count, list) ->
                vkEnumerateDeviceExtensionProperties(device, (ByteBuffer) null, count, list))
        .forEach(draft::extension);
    VKCapabilitiesInstance instance = device.getCapabilities();
    Set<String> enabled = new HashSet<>();
    if (instance.VK_KHR_get_physical_device_properties2) {
      enabled.add("VK_KHR_get_physical_device_properties2");
    }
    if (instance.VK_KHR_external_memory_capabilities) {
      enabled.add("VK_KHR_external_memory_capabilities");
    }
    if (instance.VK_KHR_device_group_creation) {
      enabled.add("VK_KHR_device_group_creation");
    }
    // A portability device is one whether or not the program can say so.
    draft.extensions.removeIf(
        name ->
            !name.equals(Facts.PORTABILITY)
                && !Registry.canEnable(name, draft.apiVersion, enabled));
  }

  static List<String> extensions(MemoryStack stack, ExtensionList source) {
    IntBuffer count = stack.callocInt(1);
    Results.check(source.fill(count, null), "listing Vulkan's extensions");
    if (count.get(0) == 0) {
      return List.of();
    }
    // A few hundred names are more than LWJGL's stack holds.
    try (VkExtensionProperties.Buffer list = VkExtensionProperties.malloc(count.get(0))) {
      Results.check(source.fill(count, list), "listing Vulkan's extensions");
      return list.stream()
          .limit(count.get(0))
          .map(VkExtensionProperties::extensionNameString)
          .toList();
    }
  }

  private void chainedProperties(MemoryStack stack) {
    if (draft.apiVersion >= 2) {
      VkPhysicalDeviceVulkan12Properties core =
          VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
      properties2(stack, core.address());
      limit(Limit.FRAMEBUFFER_INTEGER_SAMPLES, core.framebufferIntegerColorSampleCounts());
    }
    if (draft.extensions.contains("VK_EXT_fragment_density_map")) {
      VkPhysicalDeviceFragmentDensityMapPropertiesEXT density =
          VkPhysicalDeviceFragmentDensityMapPropertiesEXT.calloc(stack).sType$Default();
      properties2(stack, density.address());
      limit(Limit.DENSITY_TEXEL_WIDTH, density.minFragmentDensityTexelSize().width());
      limit(Limit.DENSITY_TEXEL_HEIGHT, density.minFragmentDensityTexelSize().height());
    }
    if (knows("VkPhysicalDeviceFragmentDensityMap2PropertiesEXT")) {
      VkPhysicalDeviceFragmentDensityMap2PropertiesEXT density =
          VkPhysicalDeviceFragmentDensityMap2PropertiesEXT.calloc(stack).sType$Default();
      properties2(stack, density.address());
      limit(Limit.SUBSAMPLED_LAYERS, density.maxSubsampledArrayLayers());
    }
    if (knows("VkPhysicalDeviceFragmentShadingRatePropertiesKHR")) {
      VkPhysicalDeviceFragmentShadingRatePropertiesKHR rate =
          VkPhysicalDeviceFragmentShadingRatePropertiesKHR.calloc(stack).sType$Default();
      properties2(stack, rate.address());
      limit(Limit.LAYERED_SHADING_RATE, rate.layeredShadingRateAttachments() ? 1 : 0);
    }
    if (knows("VkPhysicalDeviceMaintenance6Properties")) {
      // LWJGL 3.3.3 has no class for it. The limit is the first of its three members.
      long struct =
          Structs.zeroed(
              stack,
              VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES,
              0,
              3 * Integer.BYTES);
      properties2(stack, struct);
      limit(Limit.BLOCK_TEXEL_VIEW_LAYERS, memGetInt(struct + Structs.BODY) != 0 ? 1 : 0);
    }
  }

  private boolean knows(String struct) {
    return hasChains(device, draft.apiVersion)
        && Registry.origin(struct).isIn(draft.apiVersion, draft.extensions);
  }

  private void properties2(MemoryStack stack, long chain) {
    VkPhysicalDeviceProperties2 all =
        VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(chain);
    if (draft.apiVersion >= 1) {
      VK11.vkGetPhysicalDeviceProperties2(device, all);
    } else {
      KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceProperties2KHR(device, all);
    }
  }

  private void features(MemoryStack stack) {
    VkPhysicalDeviceFeatures2 all = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
    boolean chains = hasChains(device, draft.apiVersion);
    Map<Integer, Long> bodies = new HashMap<>(Map.of(0, all.features().address()));
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (!bodies.containsKey(feature.structureType) && knows(feature.struct)) {
        all.pNext(
            Structs.zeroed(
                stack, feature.structureType, all.pNext(), feature.members * Integer.BYTES));
        bodies.put(feature.structureType, all.pNext() + Structs.BODY);
      }
    }
    if (draft.apiVersion >= 1) {
      VK11.vkGetPhysicalDeviceFeatures2(device, all);
    } else if (chains) {
      KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceFeatures2KHR(device, all);
    } else {
      vkGetPhysicalDeviceFeatures(device, all.features());
    }
    for (DeviceFeature feature : DeviceFeature.values()) {
      Long body = bodies.get(feature.structureType);
      if (body != null) {
        draft.feature(feature, memGetInt(body + (long) feature.index * Integer.BYTES) != 0);
      }
    }
  }
}
