package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.internal.fix.SimilarFormats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What an artist can export instead of a texture that fails. The checker proves every proposal. */
final class ExportSuggestions {
  /** A texture to export, and how it differs from the one that fails. */
  private record Export(TextureContent content, List<String> changes) {
    Export and(TextureShape shape, String change) {
      return new Export(
          content.with(shape), Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    String text() {
      return String.join(", ", changes);
    }
  }

  private final Predicate<List<TextureContent>> checker;
  private final Map<List<TextureContent>, Boolean> verdicts = new HashMap<>();

  /** Takes the test of whether some encodings together hold on all targets. */
  ExportSuggestions(Predicate<List<TextureContent>> checker) {
    this.checker = checker;
  }

  private boolean holds(List<TextureContent> kept, TextureContent added) {
    List<TextureContent> encodings = Stream.concat(kept.stream(), Stream.of(added)).toList();
    return verdicts.computeIfAbsent(encodings, checker::test);
  }

  /** The fixes for a file that stands alone. */
  List<String> insteadOf(TextureContent failing) {
    List<String> fixes = new ArrayList<>();
    List<TextureContent> alone = List.of();
    Optional<Export> best = first(Stream.concat(sameFormat(failing), formats(failing)), alone);
    best.ifPresent(export -> fixes.add("export it " + export.text()));
    if (!isCompressed(failing) || best.filter(e -> isCompressed(e.content())).isPresent()) {
      return fixes;
    }
    // It was compressed to save memory, so what keeps it compressed goes first.
    List<Export> compressed = formats(failing).filter(e -> isCompressed(e.content())).toList();
    Optional<Export> lossy = first(compressed.stream(), alone);
    lossy
        .or(() -> first(basis(failing), alone))
        .ifPresent(e -> fixes.add(0, "export it " + e.text()));
    if (lossy.isEmpty()) {
      first(compressed.stream(), List.of(failing))
          .map(e -> "keep it, export a second encoding " + e.text())
          .ifPresent(fix -> fixes.add(fix + ", and name both as encodings of one texture"));
    }
    return fixes;
  }

  /** The fix for encodings that leave some devices with none. */
  List<String> besides(List<TextureContent> group) {
    TextureContent last = group.get(group.size() - 1);
    Stream<Export> candidates =
        Stream.concat(
            group.stream().flatMap(c -> sameFormat(c).map(e -> named(e, c))), formats(last));
    return first(candidates, group)
        .map(export -> "export one more encoding " + export.text())
        .stream()
        .toList();
  }

  private static Export named(Export export, TextureContent original) {
    Stream<String> format = Stream.of("as " + original.formatName());
    return new Export(export.content(), Stream.concat(format, export.changes().stream()).toList());
  }

  private static boolean isCompressed(TextureContent content) {
    return content.texels().format().isCompressed();
  }

  /**
   * The first that holds at some size, beside the encodings that are kept. Thumbnails tell that,
   * and are the same for many files.
   */
  private Optional<Export> first(Stream<Export> candidates, List<TextureContent> kept) {
    List<TextureContent> small = kept.stream().map(TextureContent::thumbnail).toList();
    return candidates
        .filter(e -> holds(small, e.content().thumbnail()))
        .flatMap(e -> fitted(e, content -> holds(kept, content)).stream())
        .filter(e -> !e.changes().isEmpty())
        .findFirst();
  }

  private static Stream<Export> sameFormat(TextureContent failing) {
    Export same = new Export(failing, List.of());
    TextureShape shape = failing.shape();
    List<Export> exports = new ArrayList<>(List.of(same));
    if (shape.generates()) {
      exports.add(same.and(shape.withStoredLevels(), "with its mip levels in the file"));
    }
    if (shape.type() == ImageType.TYPE_1D) {
      exports.add(same.and(shape.with(ImageType.TYPE_2D), "as a 2D texture that is 1 texel high"));
    }
    return exports.stream();
  }

  /** Other formats, the more precise ones first. They take no swizzle: the exporter applies it. */
  private static Stream<Export> formats(TextureContent failing) {
    Format format = failing.formats().get(0);
    List<Format> precise = new ArrayList<>();
    if (!failing.components(format).isEmpty() && format.components().get(0).bits() <= 8) {
      precise.add(format.isSrgb() ? Format.R8G8B8A8_SRGB : Format.R8G8B8A8_UNORM);
    }
    precise.addAll(SimilarFormats.to(List.of(format), false));
    return Stream.concat(precise.stream(), SimilarFormats.to(List.of(format), true).stream())
        .filter(other -> isExported(other, format))
        .map(other -> as(failing, other, precise.contains(other) ? "" : " (less precise)"));
  }

  /** Exporters have another name for A8B8G8R8, and nobody trades 8-bit blocks for HDR. */
  private static boolean isExported(Format other, Format instead) {
    return !other.name().startsWith("A8B8G8R8")
        && !(instead.isCompressed() && isFloat(other) && !isFloat(instead));
  }

  private static boolean isFloat(Format format) {
    return format.name().contains("FLOAT");
  }

  private static Export as(TextureContent failing, Format format, String loss) {
    double growth = bytesPerTexel(format) / bytesPerTexel(failing.formats().get(0));
    String cost = growth < 1.5 ? "" : String.format(Locale.ROOT, " (%.0fx the memory)", growth);
    return new Export(
        new TextureContent(new TexelFormat(format, TexelFormat.UNSWIZZLED, null), failing.shape()),
        List.of("as " + format + loss + cost));
  }

  private static double bytesPerTexel(Format format) {
    var block = format.blockExtent();
    return (double) format.blockSize() / (block.width() * block.height() * block.depth());
  }

  /** UASTC has up to four unsigned channels of 8 bits. */
  private static Stream<Export> basis(TextureContent failing) {
    Format format = failing.texels().format();
    if (!format.name().matches(".*_(UNORM|SRGB)_BLOCK")) {
      return Stream.empty();
    }
    BasisData basis =
        new BasisData(BasisData.Codec.UASTC, BasisData.Channels.RGBA, format.isSrgb());
    return Stream.of(
        new Export(
            new TextureContent(
                new TexelFormat(Format.UNDEFINED, TexelFormat.UNSWIZZLED, basis), failing.shape()),
            List.of(
                "as KTX2 with Basis Universal (UASTC), which the game transcodes for each GPU")));
  }

  /** Halves the sides until one layer holds, and then takes as many layers as do. */
  private static Optional<Export> fitted(Export export, Predicate<TextureContent> holds) {
    TextureContent content = export.content();
    if (holds.test(content)) {
      return Optional.of(export);
    }
    TextureShape whole = content.shape();
    for (int halvings = 0; halvings < whole.fullChain(); halvings++) {
      TextureShape shape = whole.halved(halvings);
      if (holds.test(content.with(shape.withElements(1)))) {
        Export smaller = shape.equals(whole) ? export : export.and(shape, "at " + shape.text());
        return Optional.of(
            holds.test(smaller.content())
                ? smaller
                : split(smaller, n -> content.with(shape.withElements(n)), holds));
      }
    }
    return Optional.empty();
  }

  private static Export split(
      Export export, IntFunction<TextureContent> part, Predicate<TextureContent> holds) {
    TextureShape shape = export.content().shape();
    int good = 1;
    int bad = shape.elements();
    while (bad - good > 1) {
      int middle = (good + bad) >>> 1;
      if (holds.test(part.apply(middle))) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    String unit = shape.cube() ? "cube" : "layer";
    return export.and(
        shape.withElements(good),
        good == 1
            ? "as no array, one " + unit + " a file"
            : "in files of " + good + " " + unit + "s");
  }
}
