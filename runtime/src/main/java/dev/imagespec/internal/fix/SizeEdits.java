package dev.imagespec.internal.fix;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes to a spec's extent, levels or layers that might mend one fault, best first. */
final class SizeEdits {
  private final Spec spec;
  private final RuleFault fault;
  private final FixVerifier verifier;
  private final Predicate<Spec> mends;

  SizeEdits(Spec spec, RuleFault fault, FixVerifier verifier, Predicate<Spec> mends) {
    this.spec = spec;
    this.fault = fault;
    this.verifier = verifier;
    this.mends = mends;
  }

  List<Spec> list() {
    ImageField field = fault.field();
    ImageSize size = spec.size();
    int value = size.get(field);
    String rule = fault.vuid().substring(Math.max(0, fault.vuid().length() - 5));
    int better =
        switch (rule) {
          // A subsampled YCbCr format needs even sides.
          case "04712", "04713" -> value + 1;
          // A PVRTC format needs sides that are powers of 2.
          case "09583", "09584" -> Integer.highestOneBit(value) << 1;
          // A cube needs square faces and six layers.
          case "08865" -> Math.min(size.largestWidth(), size.largestHeight());
          case "08866" -> 6;
          // A corner-sampled image needs two texels on each side.
          case "02052", "02053" -> 2;
          // These images need a complete mip chain.
          case "02394", "08952" -> ImageSpec.FULL_CHAIN;
          default -> value == AT_RUN_TIME || value <= 1 ? 1 : highest(field, value);
        };
    Spec resized = resized(field, better);
    boolean side = field == size.widthField() || field == size.heightField();
    // If not even one texel on this side is enough, the other side may be too long as well.
    return side && fault.verdict() != Verdict.INVALID && !verifier.passes(resized(field, 1))
        ? Stream.concat(scaledDown().stream(), Stream.of(resized)).toList()
        : List.of(resized);
  }

  /**
   * Returns the largest image of the same shape that passes, for an image whose sides are both too
   * long.
   */
  private Optional<Spec> scaledDown() {
    ImageSize size = spec.size();
    int longer = Math.max(size.largestWidth(), size.largestHeight());
    IntFunction<Spec> scaled =
        side ->
            spec.with(
                size.with(
                        size.widthField(),
                        (int) Math.max(1, (long) size.largestWidth() * side / longer))
                    .with(
                        size.heightField(),
                        (int) Math.max(1, (long) size.largestHeight() * side / longer)));
    // The limits of real devices are powers of 2, so only those are tried for the longer side.
    return IntStream.iterate(
            Integer.highestOneBit(longer - 1),
            side -> side > 0 && size.isBounded(),
            side -> side >> 1)
        .mapToObj(scaled)
        .filter(verifier::passes)
        .findFirst();
  }

  /** Returns the spec with one value changed. The two sides of a square cube change together. */
  private Spec resized(ImageField field, int value) {
    ImageSize size = spec.size();
    boolean side = field == size.widthField() || field == size.heightField();
    boolean cube =
        spec.request().has(ImageFlag.CUBE_COMPATIBLE)
            && size.isBounded()
            && size.largestWidth() == size.largestHeight();
    return spec.with(
        side && cube
            ? size.with(size.widthField(), value).with(size.heightField(), value)
            : size.with(field, value));
  }

  /** Finds by bisection the highest value below a faulty one that is free of the fault. */
  private int highest(ImageField field, int faulty) {
    int good = 1;
    int bad = faulty;
    while (bad - good > 1) {
      int middle = good + (bad - good) / 2;
      if (mends.test(resized(field, middle))) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }
}
