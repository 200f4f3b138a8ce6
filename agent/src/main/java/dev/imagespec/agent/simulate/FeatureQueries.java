package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.BODY;
import static dev.imagespec.agent.simulate.ProgramMemory.POINTER_BYTES;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;

import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.FeatureStruct;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hides the extensions and features that the device lacks, and refuses to enable them. */
record FeatureQueries(ProgramMemory memory, SimulatedDevice device, SimulationLog log) {
  /** A {@code VkExtensionProperties} is a name of 256 bytes and a version. */
  private static final int EXTENSION_PROPERTIES_BYTES = 260;

  /** The offsets of three members of {@code VkDeviceCreateInfo}. */
  static final int ENABLED_EXTENSION_COUNT = 48;

  static final int ENABLED_EXTENSION_NAMES = 56;
  static final int ENABLED_FEATURES = 64;

  /** Handles {@code vkEnumerateDeviceExtensionProperties}. */
  int extensions(NativeCall call) {
    boolean asksAboutALayer = call.pointer(1) != 0;
    if (asksAboutALayer) {
      return call.proceed();
    }
    return new ListQuery(memory, EXTENSION_PROPERTIES_BYTES, 0)
        .answer(
            call,
            all ->
                all.stream().filter(at -> device.mayHaveExtension(memory.stringAt(at))).toList());
  }

  /** Handles {@code vkGetPhysicalDeviceFeatures}. */
  int features(NativeCall call) {
    call.proceed();
    switchOff(hiddenFeatures(coreFeatures(), call.pointer(1)));
    return VK_SUCCESS;
  }

  /** Handles {@code vkGetPhysicalDeviceFeatures2}. */
  int features2(NativeCall call) {
    call.proceed();
    switchOff(hiddenFeatures(coreFeatures(), call.pointer(1) + BODY));
    switchOff(hiddenChainedFeatures(call.pointer(1)));
    return VK_SUCCESS;
  }

  /** Handles {@code vkCreateDevice}. */
  int createDevice(NativeCall call) {
    long info = call.pointer(1);
    List<String> extensions = new ArrayList<>();
    for (long i = 0; i < memory.intAt(info + ENABLED_EXTENSION_COUNT); i++) {
      long names = memory.longAt(info + ENABLED_EXTENSION_NAMES);
      extensions.add(memory.stringAt(memory.longAt(names + i * POINTER_BYTES)));
    }
    extensions.removeIf(device::mayHaveExtension);
    if (!extensions.isEmpty()) {
      return refuse(extensions, VK_ERROR_EXTENSION_NOT_PRESENT);
    }
    Map<Long, String> features = hiddenChainedFeatures(info);
    long core = memory.longAt(info + ENABLED_FEATURES);
    if (core != 0) {
      features.putAll(hiddenFeatures(coreFeatures(), core));
    }
    return features.isEmpty()
        ? call.proceed()
        : refuse(List.copyOf(features.values()), VK_ERROR_FEATURE_NOT_PRESENT);
  }

  private int refuse(List<String> lacking, int result) {
    log.sayOnce(
        "vkCreateDevice fails, because " + device.name() + " lacks " + WordLists.and(lacking));
    return result;
  }

  private void switchOff(Map<Long, String> features) {
    features.keySet().forEach(address -> memory.putInt(address, VK_FALSE));
  }

  private static FeatureStruct coreFeatures() {
    return requireNonNull(FeatureCatalog.find(0));
  }

  private Map<Long, String> hiddenChainedFeatures(long head) {
    Map<Long, String> hidden = new LinkedHashMap<>();
    for (long address : memory.chainedTo(head)) {
      int type = memory.intAt(address);
      FeatureStruct struct =
          type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2
              ? coreFeatures()
              : FeatureCatalog.find(type);
      // The catalog files VkPhysicalDeviceFeatures under 0, which is some other struct's sType.
      if (struct != null && type != 0) {
        hidden.putAll(hiddenFeatures(struct, address + BODY));
      }
    }
    return hidden;
  }

  /** Returns the features that are on in a struct although the device lacks them, by address. */
  private Map<Long, String> hiddenFeatures(FeatureStruct struct, long firstMember) {
    boolean mayKnowStruct = device.mayKnow(struct);
    Map<Long, String> hidden = new LinkedHashMap<>();
    long address = firstMember;
    for (String feature : struct.members()) {
      if (memory.intAt(address) != VK_FALSE && !(mayKnowStruct && device.mayHaveFeature(feature))) {
        hidden.put(address, feature);
      }
      address += Integer.BYTES;
    }
    return hidden;
  }
}
