package dev.imagespec.internal.driver;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;

import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.FeatureStruct;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.rules.DeviceCreationRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;

/**
 * Reads and adds to the extensions and features of a program's {@code VkDeviceCreateInfo}. Whatever
 * the program has enabled stays enabled.
 *
 * <p>A feature can be in up to two structs: its own, and the struct of the Vulkan version that
 * adopted it, such as {@code VkPhysicalDeviceVulkan13Features}. Rules 02829, 02830, 06532 and 10360
 * forbid a chain that has both. So a feature is set in whichever of them the chain already has, and
 * otherwise in a new struct of its own.
 */
public final class DeviceCreateInfoEditor {
  /**
   * A feature struct of the create info.
   *
   * @param members the address of its first {@code VkBool32}
   */
  private record PlacedStruct(FeatureStruct layout, long members) {
    boolean has(String feature) {
      return layout.members().contains(feature);
    }

    void switchOn(String feature) {
      memPutInt(members + (long) layout.members().indexOf(feature) * Integer.BYTES, VK_TRUE);
    }

    List<String> enabled() {
      List<String> enabled = new ArrayList<>();
      for (int i = 0; i < layout.members().size(); i++) {
        if (memGetInt(members + (long) i * Integer.BYTES) != 0) {
          enabled.add(layout.members().get(i));
        }
      }
      return enabled;
    }
  }

  private DeviceCreateInfoEditor() {}

  /** Returns the names of all the extensions and features that a create info enables. */
  public static Set<String> enabledNames(VkDeviceCreateInfo info) {
    Set<String> names = extensions(info);
    featureStructs(info).forEach(struct -> names.addAll(struct.enabled()));
    return names;
  }

  /** Enables extensions, and features by their names in vk.xml. New memory comes from the stack. */
  public static void enable(
      MemoryStack stack, VkDeviceCreateInfo info, Set<String> extensions, Set<String> features) {
    addExtensions(stack, info, extensions);
    Set<String> impliedByExtensions = DeviceCreationRules.featuresSwitchedOnBy(extensions(info));
    for (String feature : features) {
      // A feature that its extension switches on needs no struct to be added for it.
      if (!impliedByExtensions.contains(feature)) {
        findOrAddStruct(stack, info, feature).switchOn(feature);
      }
    }
    for (PlacedStruct struct : featureStructs(info)) {
      if (isVersionStruct(struct.layout())) {
        impliedByExtensions.stream().filter(struct::has).forEach(struct::switchOn);
      }
    }
  }

  private static Set<String> extensions(VkDeviceCreateInfo info) {
    Set<String> names = new LinkedHashSet<>();
    PointerBuffer own = info.ppEnabledExtensionNames();
    for (int i = 0; own != null && i < own.remaining(); i++) {
      names.add(own.getStringUTF8(i));
    }
    return names;
  }

  private static void addExtensions(
      MemoryStack stack, VkDeviceCreateInfo info, Set<String> wanted) {
    Set<String> missing = new LinkedHashSet<>(wanted);
    missing.removeAll(extensions(info));
    if (!missing.isEmpty()) {
      PointerBuffer own = info.ppEnabledExtensionNames();
      PointerBuffer names =
          stack.mallocPointer((own == null ? 0 : own.remaining()) + missing.size());
      if (own != null) {
        names.put(own);
      }
      missing.forEach(name -> names.put(stack.UTF8(name)));
      info.ppEnabledExtensionNames(names.flip());
    }
  }

  /** Returns the feature structs of the pNext chain, and {@code pEnabledFeatures} if it is set. */
  private static List<PlacedStruct> featureStructs(VkDeviceCreateInfo info) {
    List<PlacedStruct> structs = new ArrayList<>();
    VkPhysicalDeviceFeatures core = info.pEnabledFeatures();
    if (core != null) {
      structs.add(new PlacedStruct(requireNonNull(FeatureCatalog.find(0)), core.address()));
    }
    for (long link = info.pNext(); link != 0; link = memGetAddress(link + StructWriter.POINTER)) {
      int type = memGetInt(link);
      FeatureStruct layout =
          FeatureCatalog.find(type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2 ? 0 : type);
      if (layout != null) {
        structs.add(new PlacedStruct(layout, link + StructWriter.BODY));
      }
    }
    return structs;
  }

  private static PlacedStruct findOrAddStruct(
      MemoryStack stack, VkDeviceCreateInfo info, String feature) {
    for (PlacedStruct struct : featureStructs(info)) {
      if (struct.has(feature)) {
        return struct;
      }
    }
    FeatureStruct layout =
        FeatureCatalog.structsWith(feature).stream()
            .min(Comparator.comparing(DeviceCreateInfoEditor::isVersionStruct))
            .orElseThrow(() -> new IllegalArgumentException(feature + " is not a device feature"));
    if (layout.structureType() == 0) {
      // The chain has no VkPhysicalDeviceFeatures2, so rule 00373 allows this pointer.
      VkPhysicalDeviceFeatures core = VkPhysicalDeviceFeatures.calloc(stack);
      info.pEnabledFeatures(core);
      return new PlacedStruct(layout, core.address());
    }
    long link =
        StructWriter.zeroed(
            stack, layout.structureType(), info.pNext(), layout.members().size() * Integer.BYTES);
    info.pNext(link);
    PlacedStruct added = new PlacedStruct(layout, link + StructWriter.BODY);
    if (isVersionStruct(layout)) {
      absorbAdoptedStructs(link, added);
    }
    return added;
  }

  /**
   * Takes each struct that a new version struct replaces out of the chain behind it, and moves its
   * features over. This happens only for {@code samplerFilterMinmax} on a device that lacks the
   * extension, because that feature has no struct of its own.
   */
  private static void absorbAdoptedStructs(long versionLink, PlacedStruct version) {
    long previous = versionLink;
    long link = memGetAddress(previous + StructWriter.POINTER);
    while (link != 0) {
      long next = memGetAddress(link + StructWriter.POINTER);
      FeatureStruct layout = FeatureCatalog.find(memGetInt(link));
      if (layout != null
          && layout.origin().core() != NameOrigin.NEVER
          && version.layout().members().containsAll(layout.members())) {
        new PlacedStruct(layout, link + StructWriter.BODY).enabled().forEach(version::switchOn);
        memPutAddress(previous + StructWriter.POINTER, next);
      } else {
        previous = link;
      }
      link = next;
    }
  }

  private static boolean isVersionStruct(FeatureStruct struct) {
    return struct.name().startsWith("VkPhysicalDeviceVulkan1");
  }
}
