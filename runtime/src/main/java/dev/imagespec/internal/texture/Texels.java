package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.internal.registry.Resources;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file's texels are to Vulkan.
 *
 * @param format UNDEFINED for texels that can only be transcoded
 * @param swizzle four of "rgba01", as KTX spells it
 * @param chosen whether the format is what Basis data is to be transcoded to
 */
public record Texels(Format format, String swizzle, @Nullable Basis basis, boolean chosen) {
  public static final String UNSWIZZLED = "rgba";

  private static final Map<String, Texels> BY_KEY = new HashMap<>();
  private static final Map<Integer, Format> BY_VALUE = new HashMap<>();

  static {
    for (String line : Resources.lines(Texels.class, "formats.txt")) {
      String[] sides = line.split(" = ", 2);
      String[] words = sides[1].split(" ", 2);
      BY_KEY.put(
          sides[0],
          new Texels(Format.valueOf(words[0]), words.length == 1 ? UNSWIZZLED : words[1], null));
    }
    for (Format format : Format.values()) {
      BY_VALUE.put(format.vkValue(), format);
    }
  }

  Texels(Format format, String swizzle, @Nullable Basis basis) {
    this(format, swizzle, basis, false);
  }

  /** The texels of a key of formats.txt. */
  static @Nullable Texels find(String key) {
    return BY_KEY.get(key);
  }

  static @Nullable Format vkFormat(int value) {
    return BY_VALUE.get(value);
  }

  static Unreadable unknown(String what) {
    return new Unreadable(
        "Vulkan has no format for " + what + "; export it as 8-bit RGBA, BC, ETC2 or ASTC");
  }

  public Texels as(Format other) {
    return new Texels(other, swizzle, basis, basis != null);
  }
}
