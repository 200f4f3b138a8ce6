package dev.imagespec.internal.texturecheck;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.internal.fix.SimilarFormats;
import dev.imagespec.internal.texture.TextureContent;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists the formats that an artist would accept in place of a texture's own, best first. Whether
 * the targets support them is decided elsewhere.
 *
 * <p>The substitutes among compressed formats come from a table, because bit counts say too little
 * about them. BC7 and ETC2 with alpha both take 8 bits for each texel, yet ETC2 looks clearly
 * worse. BC1 has the two channels of a BC5 normal map, yet would ruin it.
 */
final class ExportFormats {
  /**
   * A format to export instead.
   *
   * @param cost what it loses, such as " (less precise)" or " (4x the memory)", or ""
   * @param condition when it may be used, such as "if it is opaque", or "" if it always may
   */
  record Substitute(Format format, String cost, String condition) {}

  /**
   * The compressed substitutes for some compressed formats. In their names, "*" stands for the
   * numeric format of the original, such as SRGB. A name that gives no Vulkan format is skipped.
   */
  private record Row(Pattern originals, List<String> asGood, List<String> worse) {
    Row(String originals, List<String> asGood, List<String> worse) {
      this(Pattern.compile(originals + "_BLOCK"), asGood, worse);
    }
  }

  private static final String ASTC = "ASTC_4x4_*";
  private static final String ETC2_RGBA = "ETC2_R8G8B8A8_*";
  private static final String OPAQUE = "if it is opaque";

  /** The substitutes for whatever needs four good channels. */
  private static final Row FOUR_CHANNELS =
      new Row("(BC7|ASTC_(4x4|5x4|.x.x.))_.*", List.of(ASTC, "BC7_*"), List.of(ETC2_RGBA, "BC3_*"));

  /** The first row that matches a format is used. */
  private static final List<Row> TABLE =
      List.of(
          new Row("(BC6H|ASTC).*FLOAT", List.of("ASTC_4x4_SFLOAT"), List.of()),
          FOUR_CHANNELS,
          new Row("BC1_RGB_.*", List.of("ETC2_R8G8B8_*", ASTC), List.of()),
          new Row("BC1_RGBA_.*", List.of("ETC2_R8G8B8A1_*", ASTC), List.of()),
          new Row("BC[23]_.*", List.of(ETC2_RGBA, ASTC), List.of()),
          new Row("BC4_.*", List.of("EAC_R11_*", ASTC), List.of()),
          new Row("BC5_.*", List.of("EAC_R11G11_*"), List.of(ASTC)),
          new Row("ETC2_R8G8B8_.*", List.of("BC1_RGB_*", "BC7_*", ASTC), List.of()),
          new Row("ETC2_R8G8B8A1_.*", List.of("BC1_RGBA_*", "BC7_*", ASTC), List.of()),
          new Row("EAC_R11_.*", List.of(), List.of("BC4_*", ASTC)),
          new Row("EAC_R11G11_.*", List.of(), List.of("BC5_*", ASTC)),
          new Row("(ETC2|ASTC|PVRTC).*", List.of("BC7_*", ETC2_RGBA, ASTC, "BC3_*"), List.of()));

  private ExportFormats() {}

  /**
   * Returns the substitutes for a texture's format: first those that are as precise, then the
   * others, and within each part the compressed ones first. None needs a swizzle, because the
   * exporter applies it.
   */
  static List<Substitute> substitutes(TextureContent texture) {
    Format original = texture.formats().get(0);
    boolean swizzled = !texture.swizzle(original).isEmpty();
    List<Format> asGood = new ArrayList<>();
    List<Format> worse = new ArrayList<>();
    if (original.isCompressed()) {
      // Applying a swizzle may fill all four channels.
      Row row = swizzled ? FOUR_CHANNELS : findRow(original);
      asGood.addAll(resolve(row.asGood(), original));
      worse.addAll(resolve(row.worse(), original));
    }
    if (swizzled && original.components().get(0).bits() <= 8) {
      asGood.add(original.isSrgb() ? Format.R8G8B8A8_SRGB : Format.R8G8B8A8_UNORM);
    }
    asGood.addAll(uncompressedSubstitutes(original, false));
    worse.addAll(uncompressedSubstitutes(original, true));
    return Stream.concat(
            asGood.stream().map(format -> substitute(original, format, false, "")),
            worse.stream().map(format -> substitute(original, format, true, "")))
        .toList();
  }

  /**
   * Returns a substitute together with the smaller formats that are worth offering beside it, in
   * the order in which they are shown. Most of those suit only some textures, and the header does
   * not tell which.
   */
  static List<Substitute> withSmallerVariants(Format original, Substitute chosen) {
    Format format = chosen.format();
    if (format.name().startsWith("ETC2_R8G8B8A1")) {
      // DXT1 may have cut-out alpha, so it is read as BC1_RGBA. Most such files have none.
      Format plain =
          format.isSrgb() ? Format.ETC2_R8G8B8_SRGB_BLOCK : Format.ETC2_R8G8B8_UNORM_BLOCK;
      return List.of(chosen, substitute(original, plain, false, OPAQUE));
    } else if (original.isCompressed() && isFloat(original) && !format.isCompressed()) {
      String condition =
          switch (original) {
            case BC6H_UFLOAT_BLOCK -> "";
            case BC6H_SFLOAT_BLOCK -> "if it has no negative values";
            default -> OPAQUE;
          };
      Substitute sharedExponent =
          substitute(original, Format.E5B9G9R9_UFLOAT_PACK32, false, condition);
      if (format != sharedExponent.format()) {
        return List.of(sharedExponent, chosen);
      }
    }
    return List.of(chosen);
  }

  private static Row findRow(Format original) {
    return TABLE.stream()
        .filter(row -> row.originals().matcher(original.name()).matches())
        .findFirst()
        .orElse(FOUR_CHANNELS);
  }

  private static List<Format> resolve(List<String> names, Format original) {
    String numeric = original.isSrgb() ? "SRGB" : original.components().get(0).numericFormat();
    List<Format> formats = new ArrayList<>();
    for (String name : names) {
      String wanted = name.replace("*", numeric) + "_BLOCK";
      Stream.of(Format.values())
          .filter(format -> format.name().equals(wanted) && format != original)
          .forEach(formats::add);
    }
    return formats;
  }

  /** Exporters have no A8B8G8R8, and nobody replaces compressed 8-bit colour with floats. */
  private static List<Format> uncompressedSubstitutes(Format original, boolean lessPrecise) {
    boolean allowFloats = !original.isCompressed() || isFloat(original);
    return SimilarFormats.to(List.of(original), lessPrecise).stream()
        .filter(format -> !format.isCompressed() && !format.name().startsWith("A8B8G8R8"))
        .filter(format -> allowFloats || !isFloat(format))
        .toList();
  }

  private static boolean isFloat(Format format) {
    return format.name().contains("FLOAT");
  }

  private static Substitute substitute(
      Format original, Format format, boolean lessPrecise, String condition) {
    double growth = bytesPerTexel(format) / bytesPerTexel(original);
    List<String> costs = new ArrayList<>();
    if (lessPrecise) {
      costs.add("less precise");
    }
    if (growth >= 1.5) {
      costs.add(Math.round(growth) + "x the memory");
    }
    String cost = costs.isEmpty() ? "" : " (" + String.join(", ", costs) + ")";
    return new Substitute(format, cost, condition);
  }

  private static double bytesPerTexel(Format format) {
    Extent block = format.blockExtent();
    return (double) format.blockSize() / (block.width() * block.height() * block.depth());
  }
}
