package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;

import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.FeatureStruct;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VKCapabilitiesInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;

/**
 * Asks a driver for every feature in vk.xml. Only a capture needs them all, so this is not part of
 * {@link FactsReader}, which every program waits for at its start.
 */
final class FeatureReader {
  /**
   * Room after the known members, as a provisional extension's struct may grow between releases.
   */
  private static final int SPARE_BYTES = 256;

  private FeatureReader() {}

  static StatedFeatures read(VkPhysicalDevice device, DeviceFacts facts) {
    boolean chains = FactsReader.hasChains(device, facts.apiVersion());
    Set<String> extensions = facts.listedExtensions();
    Map<String, Boolean> values = new HashMap<>();
    for (FeatureStruct struct : FeatureCatalog.structs()) {
      boolean core = struct.structureType() == 0;
      if (core || (chains && struct.origin().isIn(facts.apiVersion(), extensions))) {
        try (MemoryStack stack = stackPush()) {
          long members = core ? readCore(device, stack) : readChained(device, facts, struct, stack);
          for (String feature : struct.members()) {
            values.merge(feature, memGetInt(members) != 0, Boolean::logicalOr);
            members += Integer.BYTES;
          }
        }
      }
    }
    return StatedFeatures.of(values);
  }

  private static long readCore(VkPhysicalDevice device, MemoryStack stack) {
    long members = stack.ncalloc(Long.BYTES, 1, VkPhysicalDeviceFeatures.SIZEOF);
    VK10.nvkGetPhysicalDeviceFeatures(device, members);
    return members;
  }

  /** Has the driver fill one struct, and returns the address of its first feature. */
  private static long readChained(
      VkPhysicalDevice device, DeviceFacts facts, FeatureStruct struct, MemoryStack stack) {
    int bytes = struct.members().size() * Integer.BYTES + SPARE_BYTES;
    long link = StructWriter.zeroed(stack, struct.structureType(), 0, bytes);
    long head =
        StructWriter.zeroed(
            stack,
            VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
            link,
            VkPhysicalDeviceFeatures.SIZEOF);
    VKCapabilitiesInstance functions = device.getCapabilities();
    JNI.callPPV(
        device.address(),
        head,
        facts.apiVersion() >= 1
            ? functions.vkGetPhysicalDeviceFeatures2
            : functions.vkGetPhysicalDeviceFeatures2KHR);
    return link + StructWriter.BODY;
  }
}
