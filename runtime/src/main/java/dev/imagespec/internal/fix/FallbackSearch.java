package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the shortest list of fallbacks with which a spec holds. */
final class FallbackSearch {
  /** One of each family of compressed formats is the most that a game would ship. */
  private static final int MOST_ADDED = 3;

  private FallbackSearch() {}

  /** Among lists of one length, the one with the nearest stand-ins; none if no list is enough. */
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
