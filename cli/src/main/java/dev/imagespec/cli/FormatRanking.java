package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Format;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Formats by the share of devices on which an image holds with them. */
record FormatRanking(List<ResolvedTarget> targets, List<Place> places) {
  /** A format with its coverage of each target. */
  record Place(Format format, List<TargetCoverage> coverages) {
    boolean reachesEveryShare() {
      return coverages.stream().allMatch(TargetCoverage::reachesShare);
    }

    double lowestShare() {
      return coverages.stream()
          .mapToDouble(c -> (double) c.covered() / c.devices())
          .min()
          .orElse(0);
    }

    int covered() {
      return coverages.stream().mapToInt(TargetCoverage::covered).sum();
    }
  }

  /** Best first, by the target on which each does worst. Those that hold nowhere are left out. */
  static FormatRanking rank(Function<Format, Spec> image, List<ResolvedTarget> targets) {
    return new FormatRanking(
        targets,
        Arrays.stream(Format.values())
            .map(
                format ->
                    new Place(
                        format,
                        targets.stream()
                            .map(t -> TargetCoverage.check(image.apply(format), t))
                            .toList()))
            .filter(place -> place.covered() > 0)
            .sorted(
                Comparator.comparingDouble(Place::lowestShare)
                    .thenComparingInt(Place::covered)
                    .reversed())
            .toList());
  }

  /** Those that hold as the targets ask, in Vulkan's order. */
  List<Format> holding() {
    return places.stream().filter(Place::reachesEveryShare).map(Place::format).sorted().toList();
  }

  List<String> lines() {
    if (places.isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("format", targets.stream().map(ResolvedTarget::name)));
    places.forEach(
        p -> rows.add(row(p.format().name(), p.coverages().stream().map(FormatRanking::cell))));
    return TextTable.lines(rows);
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private static String cell(TargetCoverage coverage) {
    return String.format(
        Locale.ROOT,
        "%6s (%d of %d)",
        coverage.percentage(),
        coverage.covered(),
        coverage.devices());
  }

  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("ranking");
    for (Place place : places) {
      json.writeStartObject();
      json.writeStringField("format", place.format().name());
      json.writeArrayFieldStart("targets");
      for (TargetCoverage coverage : place.coverages()) {
        json.writeStartObject();
        TargetOutcome.counts(json, coverage);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
