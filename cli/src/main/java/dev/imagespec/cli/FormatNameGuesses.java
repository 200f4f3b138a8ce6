package dev.imagespec.cli;

import dev.imagespec.Format;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Guesses which Vulkan formats a name from OpenGL, Direct3D, Metal, WebGPU or everyday speech
 * means. A guess is only suggested and never used, because a name such as "rgba8" does not say
 * whether it is sRGB.
 */
final class FormatNameGuesses {
  private static final int MOST_GUESSES = 4;

  /**
   * The numeric formats from most to least likely, which orders the guesses for a name without one.
   */
  private static final List<String> NUMERIC =
      List.of("UNORM", "SRGB", "SFLOAT", "UFLOAT", "UINT", "SINT", "SNORM");

  private static final Map<String, String> SUFFIXES =
      Map.of("F", "FLOAT", "HALF", "FLOAT", "UI", "UINT", "I", "SINT", "UNORMSRGB", "SRGB");

  /**
   * Rewrites from the spelling of other APIs to Vulkan's, applied in this order. Each is a regular
   * expression and its replacement, separated by the last equals sign.
   */
  private static final List<String> SYNONYMS =
      List.of(
          "^(VKFORMAT|DXGIFORMAT|MTLPIXELFORMAT|GLCOMPRESSED|GL)=",
          "^SRGB8?A(LPHA)?8?$=RGBA8SRGB",
          "^SRGB8?$=RGB8SRGB",
          "^(RGBA|BGRA|RGB|BGR|RG)(8888|888|88)?(?=$|SRGB|UNORM)=$1\\8",
          "^(RGB|BGR)565=$1:565",
          "^(RGBA|BGRA)(4444|5551)=$1:$2",
          "^RGB5A1=RGBA:5551",
          "^(RGB10A2|R10G10B10A2)=A2B10G10R10",
          "^(R11F?G11F?B10|RG11B10)=B10G11R11",
          "^(RGB9E5|R9G9B9E5)(SHAREDEXP)?=E5B9G9R9",
          "^DEPTH(COMPONENT)?=D",
          "STENCIL(INDEX)?=S",
          "PLUS=",
          "^D24(X8)?$=X8D24",
          "^(D\\d\\d)(?:F|FLOAT|UNORM)?S8(X24)?(UINT)?$=$1S8",
          ".*DXT1.*=BC1",
          ".*DXT[23].*=BC2",
          ".*DXT[45].*=BC3",
          "^ATI1$=BC4",
          "^ATI2$=BC5",
          "^(BC[237])RGBA=$1",
          "^ETC1$=ETC2RGB8",
          "^NV12$=G8B8R82PLANE420");

  private static final Pattern SHARED_BITS = Pattern.compile("([RGBA]{2,4})(\\d+)(?![RGBA]\\d)");
  private static final Pattern LISTED_BITS = Pattern.compile("([RGBA]+):(\\d+)");
  private static final Pattern SUFFIX =
      Pattern.compile("(.*?[\\dHCAB])(UNORMSRGB|[US]NORM|[US]INT|SRGB|[US]?FLOAT|HALF|UI|I|F)?");

  private FormatNameGuesses() {}

  /**
   * Returns the formats that a name may mean, with the most likely first. The list may be empty.
   */
  static List<Format> guess(String typed) {
    String name = typed.toUpperCase(Locale.ROOT).replaceAll("[^A-Z\\d]", "");
    for (String synonym : SYNONYMS) {
      String[] sides = synonym.split("=(?=[^=]*$)", -1);
      name = name.replaceFirst(sides[0], sides[1]);
    }
    Matcher parts = SUFFIX.matcher(spellChannels(name));
    if (!parts.matches()) {
      return List.of();
    }
    String layout = parts.group(1);
    String numeric =
        parts.group(2) == null ? "" : SUFFIXES.getOrDefault(parts.group(2), parts.group(2));
    return Arrays.stream(Format.values())
        .filter(format -> fits(format, layout) && format.name().contains(numeric))
        .sorted(Comparator.comparingInt(FormatNameGuesses::rank))
        .limit(MOST_GUESSES)
        .toList();
  }

  /**
   * Gives each channel its own bit count: "RGB8" becomes "R8G8B8", and "RGB:565" becomes "R5G6B5".
   */
  private static String spellChannels(String name) {
    String listed =
        LISTED_BITS.matcher(name).replaceFirst(m -> spell(m.group(1), m.group(2), true));
    return SHARED_BITS.matcher(listed).replaceFirst(m -> spell(m.group(1), m.group(2), false));
  }

  private static String spell(String channels, String bits, boolean oneDigitEach) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < channels.length(); i++) {
      text.append(channels.charAt(i)).append(oneDigitEach ? bits.substring(i, i + 1) : bits);
    }
    return text.toString();
  }

  /**
   * Returns whether a format has the given channel layout. For a compressed format, the first words
   * of its name are enough, such as "BC1" or "ASTC".
   */
  private static boolean fits(Format format, String layout) {
    String own =
        format.name().replaceAll("_([US](NORM|INT|FLOAT|SCALED)|SRGB|\\d?PACK\\d+|BLOCK)", "");
    for (int end = own.length(); end > 0; end = own.lastIndexOf('_', end - 1)) {
      if (own.substring(0, end).replace("_", "").equalsIgnoreCase(layout)) {
        return end == own.length() || format.isCompressed();
      }
    }
    return false;
  }

  private static int rank(Format format) {
    int rank = 0;
    while (rank < NUMERIC.size() && !format.name().contains(NUMERIC.get(rank))) {
      rank++;
    }
    return rank;
  }
}
