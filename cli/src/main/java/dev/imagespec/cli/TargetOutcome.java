package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.util.List;

/**
 * The result of checking one spec on one target.
 *
 * @param picks the distinct images that the supporting devices would pick, or none if the spec does
 *     not pass
 */
record TargetOutcome(TargetCoverage coverage, Verdict verdict, List<ImageDescription> picks) {
  static TargetOutcome check(Spec spec, ResolvedTarget target) {
    TargetCoverage coverage = TargetCoverage.check(spec, target);
    if (!coverage.reachesShare()) {
      Verdict worst =
          FaultCollector.worst(
              target.devices().stream().flatMap(d -> SpecCheck.faults(spec, d).stream()).toList());
      return new TargetOutcome(coverage, worst, List.of());
    }
    return new TargetOutcome(
        coverage,
        Verdict.SUPPORTED,
        target.devices().stream()
            .filter(coverage::covers)
            .flatMap(d -> SpecCheck.picks(spec, d).stream())
            .distinct()
            .toList());
  }

  /** Describes an outcome that is Supported. If a share leaves devices out, the text names them. */
  String message(String image) {
    List<String> texts =
        picks.stream()
            .map(p -> p.format() + (p.samples() == 1 ? "" : " with " + p.samples() + " samples"))
            .toList();
    ResolvedTarget target = coverage.target();
    String line =
        "["
            + verdict.label()
            + "] "
            + image
            + ": "
            + WordLists.join(texts, "or")
            + " on "
            + target.name();
    if (coverage.lost().isEmpty()) {
      return line;
    }
    return line
        + "\n    it reaches "
        + coverage.percentage()
        + " ("
        + WordLists.count(coverage.covered())
        + " of "
        + WordLists.count(coverage.devices())
        + " device models, not players)\n    lost: "
        + DeviceGroupNames.describe(target, coverage.lost());
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    writeCounts(json, coverage);
    json.writeStringField("verdict", verdict.label());
    json.writeArrayFieldStart("picks");
    for (ImageDescription pick : picks) {
      json.writeStartObject();
      json.writeStringField("format", pick.format().name());
      json.writeNumberField("samples", pick.samples());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Writes a target's name and its counts of devices as members of the current JSON object. */
  static void writeCounts(JsonGenerator json, TargetCoverage coverage) throws IOException {
    json.writeStringField("name", coverage.target().name());
    json.writeNumberField("devices", coverage.devices());
    json.writeNumberField("covered", coverage.covered());
  }
}
