package dev.imagespec.internal.registry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every device feature of vk.xml by name, read from the generated table features.txt.
 *
 * <p>The image rules need only the few features of {@link DeviceFeature}. This catalog serves code
 * that takes any feature's name, such as the target option {@code feature=}. It is a table of its
 * own so that a program which only checks images never loads it.
 */
public final class FeatureCatalog {
  private static final NameOrigin NOWHERE = new NameOrigin(NameOrigin.NEVER, List.of());

  private static final Map<Integer, FeatureStruct> STRUCTS = new LinkedHashMap<>();
  private static final Map<String, List<FeatureStruct>> STRUCTS_BY_MEMBER = new TreeMap<>();
  private static final Map<String, NameOrigin> REQUIRED_BY = new HashMap<>();
  private static final Map<String, DeviceFeature> RULE_FEATURES = new HashMap<>();

  static {
    for (String line : TableResources.lines(FeatureCatalog.class, "features.txt")) {
      String[] sides = line.split(" = ", 2);
      read(List.of(sides[0].split(" ", -1)), List.of(sides[1].split(" ", -1)));
    }
    for (DeviceFeature feature : DeviceFeature.values()) {
      RULE_FEATURES.put(feature.vkName, feature);
    }
  }

  private FeatureCatalog() {}

  /** Reads "struct NAME STYPE ORIGIN = FEATURES" or "required ORIGIN = FEATURES". */
  private static void read(List<String> head, List<String> features) {
    if (head.get(0).equals("struct")) {
      FeatureStruct struct =
          new FeatureStruct(head.get(1), Integer.parseInt(head.get(2)), origin(head, 3), features);
      STRUCTS.put(struct.structureType(), struct);
      for (String feature : features) {
        STRUCTS_BY_MEMBER.computeIfAbsent(feature, name -> new ArrayList<>()).add(struct);
      }
    } else {
      for (String feature : features) {
        REQUIRED_BY.put(feature, origin(head, 1));
      }
    }
  }

  /** An origin is written as a minor version of Vulkan or "-", followed by extensions. */
  private static NameOrigin origin(List<String> words, int start) {
    String version = words.get(start);
    return new NameOrigin(
        version.equals("-") ? NameOrigin.NEVER : Integer.parseInt(version),
        words.subList(start + 1, words.size()));
  }

  /** Returns every feature struct, beginning with {@code VkPhysicalDeviceFeatures}. */
  public static Collection<FeatureStruct> structs() {
    return Collections.unmodifiableCollection(STRUCTS.values());
  }

  /**
   * Returns the feature struct with this {@code sType}. 0 gives {@code VkPhysicalDeviceFeatures}.
   */
  public static @Nullable FeatureStruct find(int structureType) {
    return STRUCTS.get(structureType);
  }

  /** Returns the names of all features, sorted. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(STRUCTS_BY_MEMBER.keySet());
  }

  public static boolean isFeature(String name) {
    return STRUCTS_BY_MEMBER.containsKey(name);
  }

  /**
   * Returns the structs that have a member of this name. A promoted feature is in two, and so is
   * one that both a vendor's extension and a later common one define, such as {@code meshShader}.
   */
  public static List<FeatureStruct> structsWith(String feature) {
    return Collections.unmodifiableList(STRUCTS_BY_MEMBER.getOrDefault(feature, List.of()));
  }

  /** Returns the Vulkan version and the extensions that oblige a device to have a feature. */
  public static NameOrigin requiredBy(String feature) {
    return REQUIRED_BY.getOrDefault(feature, NOWHERE);
  }

  /** Returns the constant for a feature that an image rule depends on, or null for any other. */
  public static @Nullable DeviceFeature ruleFeature(String name) {
    return RULE_FEATURES.get(name);
  }
}
