package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES;

import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.SwapchainExtensions;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;

/** Adds to a program's {@code VkDeviceCreateInfo}, and keeps all that is in it. */
public final class DeviceCreateInfoEditor {
  /** A feature's position among the {@code VkBool32} members of a struct. */
  private record Slot(int structureType, int index) {}

  /**
   * Where the struct of a whole Vulkan version has a feature. A chain may not hold both that and
   * the feature's own: VUID-VkDeviceCreateInfo-pNext-02829, -06532 and -10360.
   */
  private static final Map<String, Slot> PROMOTED =
      Map.of(
          "protectedMemory",
          new Slot(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, 9),
          "samplerYcbcrConversion",
          new Slot(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, 10),
          "textureCompressionASTC_HDR",
          new Slot(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, 10),
          "hostImageCopy",
          new Slot(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES, 19));

  /**
   * The sType of VkPhysicalDevicePresentModeFifoLatestReadyFeaturesKHR, which LWJGL 3.3.3 lacks.
   */
  private static final int LATEST_READY_FEATURES = 1000361000;

  private DeviceCreateInfoEditor() {}

  public static void addExtensions(MemoryStack stack, VkDeviceCreateInfo info, Set<String> wanted) {
    PointerBuffer own = info.ppEnabledExtensionNames();
    int count = own == null ? 0 : own.remaining();
    Set<String> missing = new LinkedHashSet<>(wanted);
    for (int i = 0; own != null && i < count; i++) {
      missing.remove(own.getStringUTF8(i));
    }
    if (!missing.isEmpty()) {
      PointerBuffer names = stack.mallocPointer(count + missing.size());
      if (own != null) {
        names.put(own);
      }
      missing.forEach(name -> names.put(stack.UTF8(name)));
      info.ppEnabledExtensionNames(names.flip());
    }
  }

  /** Takes the features by their member names. */
  public static void addFeatures(MemoryStack stack, VkDeviceCreateInfo info, Set<String> wanted) {
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (wanted.contains(feature.vkName)) {
        memPutInt(address(stack, info, feature), VK_TRUE);
      }
    }
    if (wanted.contains(SwapchainExtensions.LATEST_READY_FEATURE)) {
      memPutInt(findOrAdd(stack, info, LATEST_READY_FEATURES, 1) + StructWriter.BODY, VK_TRUE);
    }
  }

  private static long address(MemoryStack stack, VkDeviceCreateInfo info, DeviceFeature feature) {
    if (feature.structureType == 0) {
      return member(coreFeatures(stack, info), feature.index);
    }
    Slot promoted = PROMOTED.get(feature.vkName);
    long ofVersion = promoted == null ? 0 : find(info, promoted.structureType());
    if (promoted != null && ofVersion != 0) {
      return member(ofVersion + StructWriter.BODY, promoted.index());
    }
    long struct = findOrAdd(stack, info, feature.structureType, feature.members);
    return member(struct + StructWriter.BODY, feature.index);
  }

  /**
   * Returns the feature struct of a type in the chain, after adding an empty one if it is absent.
   */
  private static long findOrAdd(
      MemoryStack stack, VkDeviceCreateInfo info, int structureType, int members) {
    long struct = find(info, structureType);
    if (struct == 0) {
      struct = StructWriter.zeroed(stack, structureType, info.pNext(), members * Integer.BYTES);
      info.pNext(struct);
    }
    return struct;
  }

  /** With the features in the chain, pEnabledFeatures must stay NULL: pNext-00373. */
  private static long coreFeatures(MemoryStack stack, VkDeviceCreateInfo info) {
    long chained = find(info, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    if (chained != 0) {
      return chained + StructWriter.BODY;
    }
    VkPhysicalDeviceFeatures features = info.pEnabledFeatures();
    if (features == null) {
      features = VkPhysicalDeviceFeatures.calloc(stack);
      info.pEnabledFeatures(features);
    }
    return features.address();
  }

  private static long member(long first, int index) {
    return first + (long) index * Integer.BYTES;
  }

  /** The struct of a type in the chain, or NULL. */
  private static long find(VkDeviceCreateInfo info, int structureType) {
    long struct = info.pNext();
    while (struct != 0 && memGetInt(struct) != structureType) {
      struct = memGetAddress(struct + StructWriter.POINTER);
    }
    return struct;
  }
}
