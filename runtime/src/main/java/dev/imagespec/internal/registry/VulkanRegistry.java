package dev.imagespec.internal.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Facts from vk.xml, read from the generated table origins.txt: which version or extension defines
 * a name, the aliases of names, and which extensions and features an extension requires.
 */
public final class VulkanRegistry {
  private static final NameOrigin CORE = new NameOrigin(0, List.of());
  private static final Map<String, NameOrigin> ORIGINS = new HashMap<>();

  /**
   * The lines about extensions, by name. Few of them are ever read, so each is parsed only on
   * demand.
   */
  private static final Map<String, String> EXTENSIONS = new HashMap<>();

  private static final Map<String, String> INSTANCE_NEEDS = new HashMap<>();
  private static final Map<String, String> ALIASES = new HashMap<>();
  private static final Map<String, String> LAYOUTS = new HashMap<>();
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
      case "layout" -> LAYOUTS;
      default -> REQUIRED_FEATURES;
    };
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split(" ", -1));
  }

  /**
   * Returns the words that follow a name in the table, including the equals sign. The list is empty
   * if the table lacks the name.
   */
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

  /** Returns what defines a format, bit or struct, given its Vulkan name. */
  public static NameOrigin origin(String vkName) {
    return ORIGINS.getOrDefault(vkName, CORE);
  }

  /** Returns the current name of a format or a format feature, given any of its names in vk.xml. */
  public static String canonical(String vkName) {
    List<String> alias = line(ALIASES, vkName);
    return alias.isEmpty() ? vkName : values(alias).get(0);
  }

  /** Returns the name of a {@code VkImageLayout} value, or null if vk.xml has none. */
  public static @Nullable String layoutName(int value) {
    List<String> line = line(LAYOUTS, Integer.toString(value));
    return line.isEmpty() ? null : values(line).get(0);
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

  /**
   * Returns the extensions that must be enabled together with this one, on a device of this
   * version.
   */
  public static List<String> dependencies(String extension, int apiVersion) {
    return values(line(EXTENSIONS, extension)).stream()
        .filter(e -> version(line(EXTENSIONS, e).get(0)) > apiVersion)
        .toList();
  }

  /**
   * Returns the mask of the features that a conformant device must have if it has a version or an
   * extension.
   */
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
