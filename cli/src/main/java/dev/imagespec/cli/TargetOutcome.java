package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.explain.SurfaceNotes;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.FindingJson;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of checking one spec on one target.
 *
 * @param picks the distinct images that the supporting devices would pick, or none if the spec does
 *     not pass
 */
record TargetOutcome(
    Spec spec, TargetCoverage coverage, Verdict verdict, List<ImageDescription> picks) {
  static TargetOutcome check(Spec spec, ResolvedTarget target) {
    TargetCoverage coverage = TargetCoverage.check(spec, target);
    // For a swapchain, the coverage has its own copy of the target, whose devices have surfaces.
    List<Device> devices = coverage.target().devices();
    if (!coverage.reachesShare()) {
      Verdict worst = FaultCollector.worst(new TargetFixVerifier(List.of(target)).faults(spec));
      return new TargetOutcome(spec, coverage, worst, List.of());
    }
    List<Device> covered = devices.stream().filter(coverage::covers).toList();
    // A device without a surface takes the first format, which says nothing about what players get.
    List<Device> telling = covered.stream().filter(d -> !lacksSurface(d)).toList();
    return new TargetOutcome(
        spec,
        coverage,
        Verdict.SUPPORTED,
        (telling.isEmpty() ? covered : telling)
            .stream().flatMap(d -> SpecCheck.picks(spec, d).stream()).distinct().toList());
  }

  private static boolean lacksSurface(Device device) {
    return device instanceof SurfaceDevice withSurface
        && withSurface.source() == SurfaceDevice.Source.NONE;
  }

  /** Says which devices were judged without a surface, or on the surfaces of other devices. */
  private List<String> surfaceNotes() {
    return spec.isSwapchain() ? SurfaceNotes.describe(coverage.target()) : List.of();
  }

  /** Describes an outcome that is Supported. If a share leaves devices out, the text names them. */
  String message(String image) {
    List<String> texts =
        picks.stream()
            .map(p -> p.format() + (p.samples() == 1 ? "" : " with " + p.samples() + " samples"))
            .toList();
    ResolvedTarget target = coverage.target();
    List<String> lines = new ArrayList<>();
    lines.add(
        "[%s] %s: %s on %s"
            .formatted(verdict.label(), image, WordLists.join(texts, "or"), target.name()));
    if (!coverage.lost().isEmpty()) {
      lines.add(
          "it reaches %s (%s of %s device models, not players)"
              .formatted(
                  coverage.percentage(),
                  WordLists.count(coverage.covered()),
                  WordLists.count(coverage.devices())));
      lines.add("lost: " + DeviceGroupNames.describe(target, coverage.lost()));
    }
    lines.addAll(surfaceNotes());
    return String.join("\n    ", lines);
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
    if (spec.isSwapchain()) {
      json.writeNumberField(
          "withoutSurface",
          coverage.target().members().stream().filter(m -> lacksSurface(m.device())).count());
      FindingJson.strings(json, "notes", surfaceNotes());
    }
    json.writeEndObject();
  }

  /** Writes a target's name and its counts of devices as members of the current JSON object. */
  static void writeCounts(JsonGenerator json, TargetCoverage coverage) throws IOException {
    json.writeStringField("name", coverage.target().name());
    json.writeNumberField("devices", coverage.devices());
    json.writeNumberField("covered", coverage.covered());
  }
}
