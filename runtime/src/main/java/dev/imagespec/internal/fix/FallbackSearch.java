package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the shortest list of fallback formats with which a spec passes. */
final class FallbackSearch {

  /** A game would ship at most one format from each of the families BC, ETC2 and ASTC. */
  private static final int MOST_ADDED = 3;

  private FallbackSearch() {}

  /**
   * Returns the spec with as few formats appended as make it pass, if any list does. Among lists of
   * the same length, the one with the most similar formats wins.
   */
  static Optional<Spec> shortest(Spec spec, List<Format> nearestFirst, FixVerifier verifier) {
    List<Format> candidates = nearestFirst.stream().filter(verifier.usefulFallbacks(spec)).toList();
    if (!verifier.passes(plus(spec, candidates))) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(1, MOST_ADDED)
        .mapToObj(count -> choose(spec, candidates, count, verifier))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Tries each way of appending exactly {@code count} of the candidates, in their order. */
  private static Optional<Spec> choose(
      Spec spec, List<Format> candidates, int count, FixVerifier verifier) {
    if (count == 0) {
      return Optional.of(spec).filter(verifier::passes);
    }
    for (int i = 0; i + count <= candidates.size(); i++) {
      Optional<Spec> found =
          choose(
              plus(spec, List.of(candidates.get(i))),
              candidates.subList(i + 1, candidates.size()),
              count - 1,
              verifier);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  static Spec plus(Spec spec, List<Format> more) {
    return spec.withFormats(Stream.concat(spec.formats().stream(), more.stream()).toList());
  }
}
