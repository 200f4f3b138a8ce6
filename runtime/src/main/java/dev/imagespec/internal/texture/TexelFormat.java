package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.internal.registry.TableResources;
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
public record TexelFormat(
    Format format, String swizzle, @Nullable BasisData basis, boolean chosen) {
  public static final String UNSWIZZLED = "rgba";

  private static final Map<String, TexelFormat> BY_KEY = new HashMap<>();
  private static final Map<Integer, Format> BY_VALUE = new HashMap<>();

  static {
    for (String line : TableResources.lines(TexelFormat.class, "formats.txt")) {
      String[] sides = line.split(" = ", 2);
      String[] words = sides[1].split(" ", 2);
      BY_KEY.put(
          sides[0],
          new TexelFormat(
              Format.valueOf(words[0]), words.length == 1 ? UNSWIZZLED : words[1], null));
    }
    for (Format format : Format.values()) {
      BY_VALUE.put(format.vkValue(), format);
    }
  }

  TexelFormat(Format format, String swizzle, @Nullable BasisData basis) {
    this(format, swizzle, basis, false);
  }

  /** The texels of a key of formats.txt. */
  static @Nullable TexelFormat find(String key) {
    return BY_KEY.get(key);
  }

  static @Nullable Format vkFormat(int value) {
    return BY_VALUE.get(value);
  }

  static UnreadableTextureException unknown(String what) {
    return new UnreadableTextureException(
        "Vulkan has no format for " + what + "; export it as 8-bit RGBA, BC, ETC2 or ASTC");
  }

  public TexelFormat as(Format other) {
    return new TexelFormat(other, swizzle, basis, basis != null);
  }
}
