package dev.imagespec.internal.texturecheck;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.internal.texture.BasisData;
import dev.imagespec.internal.texture.TexelFormat;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureShape;
import dev.imagespec.internal.texturecheck.ExportFormats.Substitute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what an artist can export in place of a texture that is refused. Every suggestion is
 * checked on the targets before it is made.
 *
 * <p>The search has two steps. First it finds the best kind of export that passes as a thumbnail,
 * which is the same for all sizes. Then it shrinks or splits that export only as far as necessary.
 */
final class ExportSuggestions {
  /**
   * A texture that could be exported.
   *
   * @param substitute its format, or null if it keeps the original's format or becomes Basis data
   * @param changes how else it differs from the original, such as "at 2048 x 2048"
   */
  private record Export(
      TextureContent content, @Nullable Substitute substitute, List<String> changes) {
    Export reshape(TextureShape shape, String change) {
      return new Export(content.withShape(shape), substitute, append(changes, change));
    }

    Export withFormat(Substitute other) {
      return new Export(
          new TextureContent(TexelFormat.of(other.format()), content.shape()), other, changes);
    }

    /** Returns a text such as "as R8G8B8A8_UNORM, at 4096 x 1", or "" if nothing differs. */
    String describe() {
      List<String> parts = new ArrayList<>(changes);
      if (substitute != null) {
        parts.add(0, "as " + substitute.format() + substitute.cost());
        if (!substitute.condition().isEmpty()) {
          parts.add(substitute.condition());
        }
      }
      return String.join(", ", parts);
    }
  }

  private final Predicate<List<TextureContent>> passesTogether;
  private final Map<List<TextureContent>, Boolean> thumbnailVerdicts = new HashMap<>();
  private final Map<TexelFormat, List<Substitute>> substitutes = new HashMap<>();

  /** Takes a test of whether some encodings of one texture pass on all targets. */
  ExportSuggestions(Predicate<List<TextureContent>> passesTogether) {
    this.passesTogether = passesTogether;
  }

  /** Returns the fixes for a texture that has only one file. */
  List<String> replacementsFor(TextureContent refused) {
    List<TextureContent> none = List.of();
    Optional<Export> best =
        firstPassing(Stream.concat(inSameFormat(refused), inOtherFormats(refused)), none);
    List<String> bestFixes = word(best, refused, none, "export it ", "");
    if (!isCompressed(refused) || best.filter(e -> isCompressed(e.content())).isPresent()) {
      return bestFixes;
    }
    // The best export is uncompressed. The artist compressed the texture to save memory, so the
    // ways to keep it compressed are offered as well.
    List<Export> compressed =
        inOtherFormats(refused).filter(e -> isCompressed(e.content())).toList();
    Optional<Export> lessPrecise = firstPassing(compressed.stream(), none);
    Optional<Export> small = lessPrecise.or(() -> firstPassing(asBasisData(refused), none));
    List<String> fixes = new ArrayList<>(word(small, refused, none, "export it ", ""));
    fixes.addAll(bestFixes);
    if (lessPrecise.isEmpty()) {
      List<TextureContent> kept = List.of(refused);
      fixes.addAll(
          word(
              firstPassing(compressed.stream(), kept),
              refused,
              kept,
              "keep it, export a second encoding ",
              ", and name both as encodings of one texture"));
    }
    return fixes;
  }

  /** Returns the fixes for a texture whose encodings leave some devices without any. */
  List<String> additionsTo(List<TextureContent> encodings) {
    TextureContent last = encodings.get(encodings.size() - 1);
    Stream<Export> reshaped =
        encodings.stream()
            .flatMap(content -> inSameFormat(content).map(e -> withFormatNamed(e, content)));
    // A less precise compressed format serves the last few devices better than an uncompressed one.
    Stream<Export> compressedFirst =
        inOtherFormats(last).sorted(Comparator.comparing(e -> !isCompressed(e.content())));
    Optional<Export> addition = firstPassing(Stream.concat(reshaped, compressedFirst), encodings);
    return word(addition, last, encodings, "export one more encoding ", "");
  }

  /** Words an export, and the smaller variants of it that pass too, as one fix each. */
  private List<String> word(
      Optional<Export> found,
      TextureContent original,
      List<TextureContent> kept,
      String prefix,
      String suffix) {
    if (found.isEmpty()) {
      return List.of();
    }
    Export export = found.get();
    Substitute chosen = export.substitute();
    if (chosen == null) {
      return List.of(prefix + export.describe() + suffix);
    }
    List<String> fixes = new ArrayList<>();
    for (Substitute format : ExportFormats.withSmallerVariants(original.formats().get(0), chosen)) {
      Export variant = export.withFormat(format);
      if (format.equals(chosen) || passesTogether.test(append(kept, variant.content()))) {
        fixes.add(prefix + variant.describe() + suffix);
      }
    }
    return fixes;
  }

  /** Returns the first candidate that passes at some size, beside the encodings that are kept. */
  private Optional<Export> firstPassing(Stream<Export> candidates, List<TextureContent> kept) {
    List<TextureContent> keptThumbnails = kept.stream().map(TextureContent::thumbnail).toList();
    return candidates
        .filter(
            export ->
                thumbnailVerdicts.computeIfAbsent(
                    append(keptThumbnails, export.content().thumbnail()), passesTogether::test))
        .map(export -> shrinkToFit(export, content -> passesTogether.test(append(kept, content))))
        .flatMap(Optional::stream)
        .filter(export -> export.substitute() != null || !export.changes().isEmpty())
        .findFirst();
  }

  /** The first of these is the texture itself, which may pass once it is smaller. */
  private static Stream<Export> inSameFormat(TextureContent refused) {
    Export same = new Export(refused, null, List.of());
    TextureShape shape = refused.shape();
    List<Export> exports = new ArrayList<>(List.of(same));
    if (shape.needsGeneratedLevels()) {
      exports.add(same.reshape(shape.withAllLevelsStored(), "with its mip levels in the file"));
    }
    if (shape.type() == ImageType.TYPE_1D) {
      exports.add(
          same.reshape(shape.withType(ImageType.TYPE_2D), "as a 2D texture that is 1 texel high"));
    }
    return exports.stream();
  }

  private Stream<Export> inOtherFormats(TextureContent refused) {
    Export same = new Export(refused, null, List.of());
    return substitutes
        .computeIfAbsent(refused.texels(), texels -> ExportFormats.substitutes(refused))
        .stream()
        .map(same::withFormat);
  }

  /** UASTC can replace a format with up to four unsigned channels of 8 bits. */
  private static Stream<Export> asBasisData(TextureContent refused) {
    Format format = refused.texels().format();
    if (!format.name().endsWith("_UNORM_BLOCK") && !format.isSrgb()) {
      return Stream.empty();
    }
    BasisData basis =
        new BasisData(BasisData.Codec.UASTC, BasisData.Channels.RGBA, format.isSrgb());
    TexelFormat texels = new TexelFormat(Format.UNDEFINED, TexelFormat.NO_SWIZZLE, basis);
    String change = "as KTX2 with Basis Universal (UASTC), which the game transcodes for each GPU";
    return Stream.of(
        new Export(new TextureContent(texels, refused.shape()), null, List.of(change)));
  }

  /** Among several encodings, a fix has to say which one it is based on. */
  private static Export withFormatNamed(Export export, TextureContent original) {
    List<String> changes = new ArrayList<>(export.changes());
    changes.add(0, "as " + original.formatName());
    return new Export(export.content(), null, changes);
  }

  /** Halves the sides until a single element passes, and then splits an array if necessary. */
  private static Optional<Export> shrinkToFit(Export export, Predicate<TextureContent> passes) {
    TextureContent content = export.content();
    if (passes.test(content)) {
      return Optional.of(export);
    }
    TextureShape whole = content.shape();
    for (int halvings = 0; halvings < whole.fullChain(); halvings++) {
      TextureShape shape = whole.halved(halvings);
      if (passes.test(content.withShape(shape.withElements(1)))) {
        Export smaller =
            shape.equals(whole) ? export : export.reshape(shape, "at " + shape.sizeText());
        return Optional.of(passes.test(smaller.content()) ? smaller : splitArray(smaller, passes));
      }
    }
    return Optional.empty();
  }

  /** Finds by bisection how many elements one file can have, given that a single one passes. */
  private static Export splitArray(Export export, Predicate<TextureContent> passes) {
    TextureShape shape = export.content().shape();
    int passing = 1;
    int failing = shape.elements();
    while (failing - passing > 1) {
      int middle = (passing + failing) >>> 1;
      if (passes.test(export.content().withShape(shape.withElements(middle)))) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    String unit = shape.cube() ? "cube" : "layer";
    return export.reshape(
        shape.withElements(passing),
        passing == 1
            ? "with each " + unit + " in a file of its own, not as an array"
            : "in files of " + passing + " " + unit + "s");
  }

  private static boolean isCompressed(TextureContent content) {
    return content.texels().format().isCompressed();
  }

  private static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
