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

/** How one image fares on one target, and what the devices that it covers would pick. */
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

  /** For one that is Supported. Where a share lets devices go, it says which. */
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
    counts(json, coverage);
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

  /** Writes a target's name and counts, as members of the current object. */
  static void counts(JsonGenerator json, TargetCoverage coverage) throws IOException {
    json.writeStringField("name", coverage.target().name());
    json.writeNumberField("devices", coverage.devices());
    json.writeNumberField("covered", coverage.covered());
  }
}
