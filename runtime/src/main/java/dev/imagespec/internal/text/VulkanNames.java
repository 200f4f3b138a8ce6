package dev.imagespec.internal.text;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds an enum's constants by any usual spelling. Letter case, the VK_ prefix, the _BIT suffix and
 * the vendor's suffix do not matter.
 */
public final class VulkanNames<E extends Enum<E>> {
  private static final Pattern DECORATION =
      Pattern.compile(
          "^VK_(FORMAT_FEATURE|FORMAT|IMAGE_(USAGE|CREATE|VIEW_TYPE|TYPE|TILING|LAYOUT|ASPECT)|COMPONENT_SWIZZLE|EXTERNAL_MEMORY_HANDLE_TYPE)_(2_)?"
              + "|(_BIT)?(_(KHR|EXT|NV|ARM|IMG|QCOM|HUAWEI|ANDROID|FUCHSIA|QNX|OHOS))?$");

  private final Class<E> type;
  private final Map<String, E> byKey = new HashMap<>();

  /** Indexes an enum, given each constant's Vulkan names with spaces between them. */
  public VulkanNames(Class<E> type, Function<E, String> vulkanNames) {
    this.type = type;
    for (E constant : EnumSet.allOf(type)) {
      byKey.put(key(constant.name()), constant);
      for (String name : vulkanNames.apply(constant).split(" ", -1)) {
        byKey.put(key(name), constant);
      }
    }
  }

  public @Nullable E find(String name) {
    return byKey.get(key(name));
  }

  public E get(String name) {
    E constant = find(name);
    if (constant == null) {
      List<String> names = EnumSet.allOf(type).stream().map(Enum::name).toList();
      throw new IllegalArgumentException(
          "unknown "
              + type.getSimpleName()
              + " '"
              + name
              + "'; "
              + SpellingSuggestions.hint(key(name), names));
    }
    return constant;
  }

  private static String key(String name) {
    String upper = name.strip().toUpperCase(Locale.ROOT).replace('-', '_');
    return DECORATION.matcher(upper).replaceAll("");
  }

  public static String first(String names) {
    int space = names.indexOf(' ');
    return space < 0 ? names : names.substring(0, space);
  }

  public static <E extends Enum<E>> E byValue(E[] constants, ToIntFunction<E> valueOf, int value) {
    for (E constant : constants) {
      if (valueOf.applyAsInt(constant) == value) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        value + " is no known " + constants[0].getDeclaringClass().getSimpleName());
  }
}
