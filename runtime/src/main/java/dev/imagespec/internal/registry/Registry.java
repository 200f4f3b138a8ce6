package dev.imagespec.internal.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The generated table origins.txt: origins, aliases, what extensions need, and required features.
 */
public final class Registry {
  private static final Origin CORE = new Origin(0, List.of());
  private static final Map<String, Origin> ORIGINS = new HashMap<>();
  private static final Map<String, Integer> PROMOTIONS = new HashMap<>();
  private static final Map<String, List<String>> DEPENDENCIES = new HashMap<>();
  private static final Map<String, List<String>> REQUIRED_FEATURES = new HashMap<>();

  private static final Map<String, String> ALIASES = new HashMap<>();
  private static final Map<String, Integer> LEAST_VERSIONS = new HashMap<>();
  private static final Map<String, List<String>> INSTANCE_EXTENSIONS = new HashMap<>();

  static {
    for (String line : Resources.lines(Registry.class, "origins.txt")) {
      int equals = line.indexOf(" =");
      List<String> head = words(line.substring(0, equals));
      List<String> tail = words(line.substring(equals + 2));
      if (line.startsWith("origin")) {
        Origin origin = new Origin(version(head.get(1)), head.subList(2, head.size()));
        for (String name : tail) {
          ORIGINS.put(name, origin);
        }
      } else if (line.startsWith("extension")) {
        PROMOTIONS.put(head.get(1), version(head.get(2)));
        DEPENDENCIES.put(head.get(1), tail);
      } else if (line.startsWith("instance")) {
        LEAST_VERSIONS.put(head.get(1), version(head.get(2)));
        INSTANCE_EXTENSIONS.put(head.get(1), tail);
      } else if (line.startsWith("alias")) {
        for (String alias : tail) {
          ALIASES.put(alias, head.get(1));
        }
      } else {
        REQUIRED_FEATURES.put(head.get(1), tail);
      }
    }
  }

  private Registry() {}

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.strip().split(" ", -1));
  }

  private static int version(String word) {
    return word.equals("-") ? Origin.NEVER : Integer.parseInt(word);
  }

  /** The origin of a format, bit or struct, by its Vulkan name. */
  public static Origin origin(String vkName) {
    return ORIGINS.getOrDefault(vkName, CORE);
  }

  /** Today's name of a format or a format feature, given that or any alias in vk.xml. */
  public static String canonical(String vkName) {
    return ALIASES.getOrDefault(vkName, vkName);
  }

  /** Whether a device extension can be enabled under an instance of this version and extensions. */
  public static boolean canEnable(
      String extension, int apiVersion, Set<String> instanceExtensions) {
    return apiVersion >= LEAST_VERSIONS.getOrDefault(extension, 0)
        && (apiVersion >= 1
            || instanceExtensions.containsAll(
                INSTANCE_EXTENSIONS.getOrDefault(extension, List.of())));
  }

  /** Whether any rule can depend on an extension. */
  public static boolean matters(String extension) {
    return DEPENDENCIES.containsKey(extension);
  }

  /** The extensions to enable beside one, on a device of this version. */
  public static List<String> dependencies(String extension, int apiVersion) {
    return DEPENDENCIES.getOrDefault(extension, List.of()).stream()
        .filter(e -> PROMOTIONS.getOrDefault(e, Origin.NEVER) > apiVersion)
        .toList();
  }

  /** The mask of features that a version or an extension demands of a conformant device. */
  public static long requiredFeatures(String provider) {
    List<String> names = REQUIRED_FEATURES.get(provider);
    long mask = 0;
    if (names != null) {
      for (DeviceFeature feature : DeviceFeature.values()) {
        mask |= names.contains(feature.vkName) ? feature.bit() : 0;
      }
    }
    return mask;
  }
}
