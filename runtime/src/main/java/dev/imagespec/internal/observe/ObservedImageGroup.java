package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.ObservedImage.Sighting;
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
final class ObservedImageGroup {
  private static final int MOST_STACKS = 4;
  private static final int MOST_WALKS = 32;
  private static final int MOST_PROBLEMS = 64;
  private static final int MOST_OUTCOMES = 256;

  /** Devices with different limits give one problem several findings. */
  private record Known(Sighting witness, List<Finding> findings) {}

  private final Set<List<StackTraceElement>> callers = new LinkedHashSet<>();
  private final Set<ImageViewType> viewTypes = EnumSet.noneOf(ImageViewType.class);
  private final Set<Format> viewFormats = new LinkedHashSet<>();
  private final Set<Map<ObservedProblem, Integer>> outcomes = new HashSet<>();
  private final Map<ObservedProblem, Known> problems = new LinkedHashMap<>();
  private ParsedImageInfo largest;
  private @Nullable ObservedSizeRange sizes;
  private long features;
  private int walks;

  ObservedImageGroup(ParsedImageInfo first) {
    largest = first;
    sizes = first.image() == null ? null : ObservedSizeRange.of(first.image());
  }

  /** What is equal for all the images of a kind. */
  static ParsedImageInfo key(ParsedImageInfo raw) {
    ImageDescription image = raw.image();
    return image == null
        ? raw
        : new ParsedImageInfo(image.with(ImageSize.OPEN).withFeatures(0), raw.faults());
  }

  synchronized void add(ParsedImageInfo raw) {
    ImageDescription image = raw.image();
    if (image != null && sizes != null && largest.image() != null) {
      sizes = sizes.and(ObservedSizeRange.of(image));
      features |= image.features();
      largest = image.bytes() > largest.image().bytes() ? raw : largest;
    }
  }

  synchronized void addCaller(CallerFrames stack) {
    if (callers.size() < MOST_STACKS && walks < MOST_WALKS) {
      walks++;
      callers.add(stack.now());
    }
  }

  synchronized void add(ViewDescription view) {
    viewTypes.add(view.type());
    viewFormats.add(view.format());
  }

  /** Whether no other size has fared like this one. */
  synchronized boolean isNew(Map<ObservedProblem, Integer> outcome) {
    if (outcomes.size() == MOST_OUTCOMES) {
      outcomes.clear();
    }
    return outcomes.add(outcome);
  }

  /** Keeps a sighting's findings, and returns those of each problem that is new. */
  synchronized List<List<Finding>> learn(Sighting sighting, List<Finding> findings) {
    List<List<Finding>> fresh = new ArrayList<>();
    findings.stream()
        .collect(
            Collectors.groupingBy(ObservedProblem::of, LinkedHashMap::new, Collectors.toList()))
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

  synchronized ObservedImage seen() {
    ImageDescription image = largest.image();
    return new ObservedImage(
        new ParsedImageInfo(image == null ? null : image.withFeatures(features), largest.faults()),
        sizes,
        List.copyOf(callers),
        Set.copyOf(viewTypes),
        List.copyOf(viewFormats),
        problems.values().stream().flatMap(known -> known.findings().stream()).toList(),
        problems.values().stream().map(Known::witness).distinct().toList());
  }
}
