package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.RawImage;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.View;
import dev.imagespec.internal.observe.Seen.Sighting;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers the sightings of the images that differ only in size, in bounded memory. */
final class Kind {
  private static final int MOST_STACKS = 4;
  private static final int MOST_WALKS = 32;
  private static final int MOST_PROBLEMS = 64;
  private static final int MOST_OUTCOMES = 256;

  /** Devices with different limits give one problem several findings. */
  private record Known(Sighting witness, List<Finding> findings) {}

  private final Set<List<StackTraceElement>> callers = new LinkedHashSet<>();
  private final Set<ImageViewType> viewTypes = EnumSet.noneOf(ImageViewType.class);
  private final Set<Format> viewFormats = new LinkedHashSet<>();
  private final Set<Map<Problem, Integer>> outcomes = new HashSet<>();
  private final Map<Problem, Known> problems = new LinkedHashMap<>();
  private RawImage largest;
  private @Nullable Sizes sizes;
  private long features;
  private int walks;

  Kind(RawImage first) {
    largest = first;
    sizes = first.image() == null ? null : Sizes.of(first.image());
  }

  /** What is equal for all the images of a kind. */
  static RawImage key(RawImage raw) {
    Image image = raw.image();
    return image == null ? raw : new RawImage(image.with(Size.OPEN).withFeatures(0), raw.faults());
  }

  synchronized void add(RawImage raw) {
    Image image = raw.image();
    if (image != null && sizes != null && largest.image() != null) {
      sizes = sizes.and(Sizes.of(image));
      features |= image.features();
      largest = image.bytes() > largest.image().bytes() ? raw : largest;
    }
  }

  synchronized void addCaller(Callers stack) {
    if (callers.size() < MOST_STACKS && walks < MOST_WALKS) {
      walks++;
      callers.add(stack.now());
    }
  }

  synchronized void add(View view) {
    viewTypes.add(view.type());
    viewFormats.add(view.format());
  }

  /** Whether no other size has fared like this one. */
  synchronized boolean isNew(Map<Problem, Integer> outcome) {
    if (outcomes.size() == MOST_OUTCOMES) {
      outcomes.clear();
    }
    return outcomes.add(outcome);
  }

  /** Keeps a sighting's findings, and returns those of each problem that is new. */
  synchronized List<List<Finding>> learn(Sighting sighting, List<Finding> findings) {
    List<List<Finding>> fresh = new ArrayList<>();
    findings.stream()
        .collect(Collectors.groupingBy(Problem::of, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (problem, alike) -> {
              boolean known = problems.containsKey(problem);
              if (known ? sighting.image().equals(largest) : problems.size() < MOST_PROBLEMS) {
                problems.put(problem, new Known(sighting, alike));
                if (!known) {
                  fresh.add(alike);
                }
              }
            });
    return fresh;
  }

  synchronized Seen seen() {
    Image image = largest.image();
    return new Seen(
        new RawImage(image == null ? null : image.withFeatures(features), largest.faults()),
        sizes,
        List.copyOf(callers),
        Set.copyOf(viewTypes),
        List.copyOf(viewFormats),
        problems.values().stream().flatMap(known -> known.findings().stream()).toList(),
        problems.values().stream().map(Known::witness).distinct().toList());
  }
}
