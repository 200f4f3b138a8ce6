package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.internal.registry.TableResources;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks up what the containers call a format. The table formats.txt lists the formats that can be
 * read, and refused-formats.txt says what the other known ones are. Both have keys such as "dxgi
 * 28" or "code DXT1", which their comments explain.
 */
final class FormatTable {
  private static final Map<String, TexelFormat> BY_KEY = new HashMap<>();
  private static final Map<Integer, Format> BY_VK_VALUE = new HashMap<>();
  private static final Map<Format, Format> SRGB_VARIANTS = new HashMap<>();

  static {
    for (String line : TableResources.lines(FormatTable.class, "formats.txt")) {
      String[] sides = line.split(" = ", 2);
      String[] words = sides[1].split(" ", 2);
      TexelFormat texels = TexelFormat.of(Format.valueOf(words[0]));
      BY_KEY.put(sides[0], words.length == 1 ? texels : texels.withSwizzle(words[1]));
    }
    for (Format format : Format.values()) {
      BY_VK_VALUE.put(format.vkValue(), format);
      if (format.isSrgb()) {
        SRGB_VARIANTS.put(Format.valueOf(format.name().replace("SRGB", "UNORM")), format);
      }
    }
  }

  private FormatTable() {}

  static @Nullable TexelFormat find(String key) {
    return BY_KEY.get(key);
  }

  static @Nullable Format findVkFormat(int value) {
    return BY_VK_VALUE.get(value);
  }

  /** Returns the same texels in sRGB, or as they are if their format has no sRGB variant. */
  static TexelFormat inSrgb(TexelFormat texels) {
    return texels.withFormat(inSrgb(texels.format()));
  }

  static Format inSrgb(Format format) {
    return SRGB_VARIANTS.getOrDefault(format, format);
  }

  /**
   * Returns the error for a format that cannot be read. It says that Vulkan lacks the format only
   * where that is known.
   *
   * @param stated the format as the file states it, such as "DXGI format 103"
   */
  static UnreadableTextureException refusal(String key, String stated) {
    for (String line : TableResources.lines(FormatTable.class, "refused-formats.txt")) {
      String[] sides = line.split(" = ", 2);
      if (key.matches(sides[0])) {
        return new UnreadableTextureException(sides[1].replace("<stated>", stated));
      }
    }
    return new UnreadableTextureException(
        "imagespec does not know " + stated + "; export it as KTX2 or DDS in a standard format");
  }
}
