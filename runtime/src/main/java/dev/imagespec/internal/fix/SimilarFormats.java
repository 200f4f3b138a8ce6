package dev.imagespec.internal.fix;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds formats that can take the place of another, because they have its aspects, channels and
 * colour space.
 */
public final class SimilarFormats {
  private static final int MOST = 24;

  private SimilarFormats() {}

  /**
   * Returns substitutes for the last format of a list, best first. Core formats come before those
   * of extensions, and smaller ones before larger ones.
   *
   * @param lessPrecise whether to return the less precise substitutes, instead of those that are at
   *     least as precise
   */
  public static List<Format> to(List<Format> formats, boolean lessPrecise) {
    Format wanted = formats.get(formats.size() - 1);
    Set<String> astc = new HashSet<>();
    return Arrays.stream(Format.values())
        .filter(f -> !formats.contains(f) && f != Format.UNDEFINED && isSameKind(wanted, f))
        .filter(f -> isAsPrecise(wanted, f) != lessPrecise && !coarsensAlpha(wanted, f))
        .sorted(
            Comparator.comparing(
                    (Format f) ->
                        !VulkanRegistry.origin(f.vkName()).extensions().isEmpty()
                            && !wanted.isYcbcr())
                .thenComparing(f -> f.isCompressed() != wanted.isCompressed())
                .thenComparing(f -> f.components().size())
                .thenComparingDouble(
                    f ->
                        lessPrecise
                            ? -Math.min(bitsPerTexel(f), bitsPerTexel(wanted))
                            : bitsPerTexel(f))
                .thenComparing(f -> !numeric(f).equals(numeric(wanted)))
                .thenComparing(
                    f -> f.components().get(0).name() != wanted.components().get(0).name()))
        // A device has either all block sizes of ASTC or none, so one of them is enough to try.
        .filter(f -> !f.name().startsWith("ASTC") || astc.add(numeric(f)))
        .limit(MOST)
        .toList();
  }

  private static boolean isSameKind(Format wanted, Format other) {
    return wanted.hasDepth() == other.hasDepth()
        && wanted.hasStencil() == other.hasStencil()
        && wanted.isSrgb() == other.isSrgb()
        && wanted.chroma() == other.chroma()
        && (wanted.isCompressed() || !other.isCompressed())
        && (wanted.hasDepth() || coversValuesOf(numeric(wanted), numeric(other)))
        && !other.name().contains("FPENCODING")
        && wanted.components().stream().allMatch(c -> channel(other, c.name()) != null);
  }

  /**
   * Whether shaders read two numeric formats as the same type, and the second has the range of the
   * first.
   */
  private static boolean coversValuesOf(String wanted, String other) {
    return switch (wanted) {
      case "UNORM", "SNORM", "UFLOAT" -> other.equals(wanted) || other.equals("SFLOAT");
      default -> other.equals(wanted);
    };
  }

  private static boolean isAsPrecise(Format wanted, Format other) {
    return (!other.isCompressed() || bitsPerTexel(other) >= bitsPerTexel(wanted))
        && wanted.components().stream()
            .allMatch(
                c ->
                    precision(other, requireNonNull(channel(other, c.name())))
                        >= precision(wanted, c));
  }

  /**
   * Whether a compressed substitute would turn smooth alpha into steps or a cut-out, as BC1 and BC2
   * do. That is never worth offering, since BC3 is just as common.
   */
  private static boolean coarsensAlpha(Format wanted, Format other) {
    Format.Component alpha = channel(wanted, 'A');
    return alpha != null
        && other.isCompressed()
        && precision(other, requireNonNull(channel(other, 'A')))
            < Math.min(8, precision(wanted, alpha));
  }

  /**
   * Returns roughly how many significant bits a channel has. For a float, these are the bits of its
   * mantissa.
   */
  private static int precision(Format format, Format.Component channel) {
    String name = format.name();
    if (channel.numericFormat().endsWith("FLOAT") && !format.hasDepth()) {
      int bits = format.isCompressed() ? 16 : channel.bits();
      return bits == 64
          ? 53
          : bits == 32 ? 24 : bits == 16 ? 11 : name.startsWith("E5") ? 9 : bits - 4;
    }
    if (!format.isCompressed()) {
      return channel.bits();
    }
    if (channel.name() == 'A') {
      return name.startsWith("BC1") || name.contains("A1_") ? 1 : name.startsWith("BC2") ? 4 : 8;
    }
    return name.startsWith("EAC") ? 11 : name.matches("BC[123]_.*") ? 6 : 8;
  }

  private static Format.@Nullable Component channel(Format format, char name) {
    return format.components().stream().filter(c -> c.name() == name).findFirst().orElse(null);
  }

  /**
   * Returns the numeric format, such as "UNORM". It is "SRGB" for an sRGB format, although its
   * alpha is linear.
   */
  static String numeric(Format format) {
    return format.isSrgb() ? "SRGB" : format.components().get(0).numericFormat();
  }

  private static double bitsPerTexel(Format format) {
    Extent block = format.blockExtent();
    return 8.0 * format.blockSize() / (block.width() * block.height() * block.depth());
  }
}
