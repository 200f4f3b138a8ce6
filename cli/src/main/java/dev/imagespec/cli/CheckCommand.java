package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.file.FindingJson;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = {
      "Checks one image as the build would, with its explanation and fixes.",
      "Names may be typed in any case, with or without VK_..._ and _BIT."
    },
    footer = {
      "  imagespec check --format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT",
      "  imagespec check --format r8g8b8a8_srgb --usage color_attachment,sampled --samples 8,4 \\",
      "      --targets local,VP_ANDROID_vulkan_profile_2025"
    })
final class CheckCommand implements Callable<Integer> {
  private static final String NAME = "image";

  @Option(
      names = "--format",
      required = true,
      split = ImageOptions.LIST,
      splitSynopsisLabel = ",",
      paramLabel = "FORMAT",
      description = "One format, or fallbacks in order of preference.")
  private List<Format> formats = new ArrayList<>();

  @Option(
      names = "--format-choice",
      paramLabel = "CHOICE",
      description = "FIRST_SUPPORTED (default), or CALLER if each format must hold.")
  private FormatChoice choice = FormatChoice.FIRST_SUPPORTED;

  @Mixin private ImageOptions image = new ImageOptions();
  @Mixin private TargetOptions targetList = new TargetOptions();
  @Mixin private Printer printer = new Printer();

  /** How one target fares, and what its devices would pick. */
  private record Outcome(String target, Verdict verdict, List<Image> picks) {
    static Outcome of(Spec spec, Devices target) {
      List<Fault> faults =
          target.devices().stream().flatMap(d -> SpecCheck.faults(spec, d).stream()).toList();
      List<Image> picks =
          faults.isEmpty()
              ? target.devices().stream()
                  .flatMap(d -> SpecCheck.picks(spec, d).stream())
                  .distinct()
                  .toList()
              : List.of();
      return new Outcome(target.name(), Faults.worst(faults), picks);
    }

    String line() {
      List<String> texts =
          picks.stream()
              .map(p -> p.format() + (p.samples() == 1 ? "" : " with " + p.samples() + " samples"))
              .toList();
      return "[" + verdict.label() + "] " + NAME + ": " + Words.join(texts, "or") + " on " + target;
    }
  }

  @Override
  public Integer call() throws IOException {
    Spec spec = image.spec(formats, choice);
    try (Machine machine = new Machine()) {
      List<Devices> targets = targetList.resolve(machine);
      List<Finding> findings = Checker.check(spec, targets);
      List<Outcome> outcomes = targets.stream().map(t -> Outcome.of(spec, t)).toList();
      if (findings.isEmpty()) {
        Checker.warnings(spec, targets).forEach(f -> printer.note("warning: " + f.message(NAME)));
      }
      printer.result(
          Stream.concat(
                  findings.stream().map(f -> f.message(NAME)),
                  outcomes.stream()
                      .filter(o -> o.verdict() == Verdict.SUPPORTED)
                      .map(Outcome::line))
              .toList(),
          json -> write(json, findings, outcomes));
      return findings.isEmpty() ? Main.HOLDS : Main.REFUSED;
    }
  }

  private static void write(JsonGenerator json, List<Finding> findings, List<Outcome> outcomes)
      throws IOException {
    json.writeStringField("verdict", Verdict.of(findings).label());
    FindingJson.findings(json, findings);
    json.writeArrayFieldStart("targets");
    for (Outcome outcome : outcomes) {
      json.writeStartObject();
      json.writeStringField("name", outcome.target());
      json.writeStringField("verdict", outcome.verdict().label());
      json.writeArrayFieldStart("picks");
      for (Image pick : outcome.picks()) {
        json.writeStartObject();
        json.writeStringField("format", pick.format().name());
        json.writeNumberField("samples", pick.samples());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
