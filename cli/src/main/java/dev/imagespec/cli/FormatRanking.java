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

/** Ranks the formats by the share of devices that support an image in that format. */
record FormatRanking(List<ResolvedTarget> targets, List<RankedFormat> entries) {
  /** A format with its coverage of each target. */
  record RankedFormat(Format format, List<TargetCoverage> coverages) {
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

  /**
   * Ranks the formats by the target on which each does worst, with the best first. Formats that no
   * device supports are left out.
   */
  static FormatRanking rank(Function<Format, Spec> image, List<ResolvedTarget> targets) {
    return new FormatRanking(
        targets,
        Arrays.stream(Format.values())
            .map(
                format ->
                    new RankedFormat(
                        format,
                        targets.stream()
                            .map(t -> TargetCoverage.check(image.apply(format), t))
                            .toList()))
            .filter(entry -> entry.covered() > 0)
            .sorted(
                Comparator.comparingDouble(RankedFormat::lowestShare)
                    .thenComparingInt(RankedFormat::covered)
                    .reversed())
            .toList());
  }

  /** Returns the formats that reach the share of every target, in Vulkan's order. */
  List<Format> passingFormats() {
    return entries.stream()
        .filter(RankedFormat::reachesEveryShare)
        .map(RankedFormat::format)
        .sorted()
        .toList();
  }

  List<String> lines() {
    if (entries.isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("format", targets.stream().map(ResolvedTarget::name)));
    entries.forEach(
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
    for (RankedFormat entry : entries) {
      json.writeStartObject();
      json.writeStringField("format", entry.format().name());
      json.writeArrayFieldStart("targets");
      for (TargetCoverage coverage : entry.coverages()) {
        json.writeStartObject();
        TargetOutcome.writeCounts(json, coverage);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
