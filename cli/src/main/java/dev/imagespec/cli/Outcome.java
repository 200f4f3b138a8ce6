package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Coverage;
import dev.imagespec.internal.check.Groups;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
import java.io.IOException;
import java.util.List;

/** How one image fares on one target, and what the devices that it covers would pick. */
record Outcome(Coverage coverage, Verdict verdict, List<Image> picks) {
  static Outcome of(Spec spec, Devices target) {
    Coverage coverage = Coverage.of(spec, target);
    if (!coverage.reachesShare()) {
      Verdict worst =
          Faults.worst(
              target.devices().stream().flatMap(d -> SpecCheck.faults(spec, d).stream()).toList());
      return new Outcome(coverage, worst, List.of());
    }
    return new Outcome(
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
    Devices target = coverage.target();
    String line =
        "["
            + verdict.label()
            + "] "
            + image
            + ": "
            + Words.join(texts, "or")
            + " on "
            + target.name();
    if (coverage.lost().isEmpty()) {
      return line;
    }
    return line
        + "\n    it reaches "
        + coverage.percentage()
        + " ("
        + Words.count(coverage.covered())
        + " of "
        + Words.count(coverage.devices())
        + " device models, not players)\n    lost: "
        + Groups.describe(target, coverage.lost());
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    counts(json, coverage);
    json.writeStringField("verdict", verdict.label());
    json.writeArrayFieldStart("picks");
    for (Image pick : picks) {
      json.writeStartObject();
      json.writeStringField("format", pick.format().name());
      json.writeNumberField("samples", pick.samples());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Writes a target's name and counts, as members of the current object. */
  static void counts(JsonGenerator json, Coverage coverage) throws IOException {
    json.writeStringField("name", coverage.target().name());
    json.writeNumberField("devices", coverage.devices());
    json.writeNumberField("covered", coverage.covered());
  }
}
