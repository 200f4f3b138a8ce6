package dev.imagespec.internal.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The generated table origins.txt: origins, aliases, what extensions need, and required features.
 */
public final class VulkanRegistry {
  private static final NameOrigin CORE = new NameOrigin(0, List.of());
  private static final Map<String, NameOrigin> ORIGINS = new HashMap<>();

  /** The rest of each other line, by its name. Few are ever read, so they stay text. */
  private static final Map<String, String> EXTENSIONS = new HashMap<>();

  private static final Map<String, String> INSTANCE_NEEDS = new HashMap<>();
  private static final Map<String, String> ALIASES = new HashMap<>();
  private static final Map<String, String> REQUIRED_FEATURES = new HashMap<>();

  static {
    for (String line : TableResources.lines(VulkanRegistry.class, "origins.txt")) {
      if (line.startsWith("origin")) {
        int equals = line.indexOf('=');
        List<String> head = words(line.substring(0, equals));
        NameOrigin origin = new NameOrigin(version(head.get(1)), head.subList(2, head.size()));
        for (String name : words(line.substring(equals + 1))) {
          ORIGINS.put(name, origin);
        }
      } else {
        int name = line.indexOf(' ') + 1;
        int rest = line.indexOf(' ', name);
        table(line.substring(0, name - 1)).put(line.substring(name, rest), line.substring(rest));
      }
    }
  }

  private VulkanRegistry() {}

  private static Map<String, String> table(String kind) {
    return switch (kind) {
      case "extension" -> EXTENSIONS;
      case "instance" -> INSTANCE_NEEDS;
      case "alias" -> ALIASES;
      default -> REQUIRED_FEATURES;
    };
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split(" ", -1));
  }

  /** The words of a line that follow its name, the equals sign among them; none if it is absent. */
  private static List<String> line(Map<String, String> table, String name) {
    String line = table.get(name);
    return line == null ? List.of() : words(line);
  }

  private static List<String> values(List<String> line) {
    return line.subList(line.indexOf("=") + 1, line.size());
  }

  private static int version(String word) {
    return word.equals("-") ? NameOrigin.NEVER : Integer.parseInt(word);
  }

  /** The origin of a format, bit or struct, by its Vulkan name. */
  public static NameOrigin origin(String vkName) {
    return ORIGINS.getOrDefault(vkName, CORE);
  }

  /** Today's name of a format or a format feature, given that or any alias in vk.xml. */
  public static String canonical(String vkName) {
    List<String> alias = line(ALIASES, vkName);
    return alias.isEmpty() ? vkName : values(alias).get(0);
  }

  /** Whether a device extension can be enabled under an instance of this version and extensions. */
  public static boolean canEnable(
      String extension, int apiVersion, Set<String> instanceExtensions) {
    List<String> needs = line(INSTANCE_NEEDS, extension);
    return needs.isEmpty()
        || (apiVersion >= version(needs.get(0))
            && (apiVersion >= 1 || instanceExtensions.containsAll(values(needs))));
  }

  /** Whether any rule can depend on an extension. */
  public static boolean matters(String extension) {
    return EXTENSIONS.containsKey(extension);
  }

  /** The extensions to enable beside one, on a device of this version. */
  public static List<String> dependencies(String extension, int apiVersion) {
    return values(line(EXTENSIONS, extension)).stream()
        .filter(e -> version(line(EXTENSIONS, e).get(0)) > apiVersion)
        .toList();
  }

  /** The mask of features that a version or an extension demands of a conformant device. */
  public static long requiredFeatures(String provider) {
    List<String> names = values(line(REQUIRED_FEATURES, provider));
    long mask = 0;
    if (!names.isEmpty()) {
      for (DeviceFeature feature : DeviceFeature.values()) {
        mask |= names.contains(feature.vkName) ? feature.bit() : 0;
      }
    }
    return mask;
  }
}
