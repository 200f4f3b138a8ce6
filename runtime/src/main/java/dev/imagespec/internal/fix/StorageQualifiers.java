package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Knows the format qualifier with which a shader declares a storage image, such as {@code
 * layout(rgba8)}. The qualifier must match the view's format, so a shader cannot follow a fallback
 * format by itself. See "Compatibility Between SPIR-V Image Formats and Vulkan Formats".
 */
final class StorageQualifiers {
  private static final Map<Format, String> PACKED =
      Map.of(
          Format.A2B10G10R10_UNORM_PACK32, "rgb10_a2",
          Format.A2B10G10R10_UINT_PACK32, "rgb10_a2ui",
          Format.B10G11R11_UFLOAT_PACK32, "r11f_g11f_b10f");

  private static final Map<String, String> SUFFIXES =
      Map.of("UNORM", "", "SNORM", "_snorm", "UINT", "ui", "SINT", "i", "SFLOAT", "f");

  private StorageQualifiers() {}

  /**
   * Says what shaders must declare in order to store to a format that a fix brings in.
   *
   * @param when begins the sentence, as "for that view" does
   */
  static String describe(Format format, String when) {
    return when
        + find(format)
            .map(name -> ", the shader's format qualifier must change to " + name)
            .orElse(
                ", the shader must drop its format qualifier, since none matches; that needs the format"
                    + " feature STORAGE_WRITE_WITHOUT_FORMAT or STORAGE_READ_WITHOUT_FORMAT");
  }

  /** Returns the qualifier in GLSL's spelling, if SPIR-V has one for the format. */
  static Optional<String> find(Format format) {
    if (PACKED.containsKey(format)) {
      return Optional.of(PACKED.get(format));
    }
    for (String channels : List.of("R", "RG", "RGBA")) {
      for (int bits : List.of(8, 16, 32, 64)) {
        String layout = channels.replaceAll("[RGBA]", "$0" + bits) + "_";
        String suffix =
            format.name().startsWith(layout)
                ? SUFFIXES.get(format.name().substring(layout.length()))
                : null;
        // With 64 bits, SPIR-V has only formats of one integer channel.
        if (suffix != null && (bits < 64 || (channels.equals("R") && format.isInteger()))) {
          return Optional.of(channels.toLowerCase(Locale.ROOT) + bits + suffix);
        }
      }
    }
    return Optional.empty();
  }
}
