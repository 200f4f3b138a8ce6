package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.Verdict;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.FindingJson;
import dev.imagespec.internal.report.SharedJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code check} subcommand, which checks one spec as a build would. */
@Command(
    name = "check",
    description = {
      "Checks one image or swapchain as the build would, with its explanation and fixes.",
      "Names may be typed in any case, with or without VK_..._ and _BIT, or as Vulkan's numbers."
    },
    footer = {
      "  imagespec check --format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT",
      "  imagespec check --format 37 --usage 0x14 --targets gpuinfo-android:share=99",
      "  imagespec check --format r8g8b8a8_srgb --usage color_attachment,sampled --samples 8,4 \\",
      "      --targets local,VP_ANDROID_vulkan_profile_2025",
      "  imagespec check --swapchain --format B8G8R8A8_SRGB,R8G8B8A8_SRGB --present-mode mailbox,fifo"
    })
final class CheckCommand implements Callable<Integer> {
  @Option(
      names = "--format",
      required = true,
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FORMAT",
      description = "One format, or fallbacks in order of preference.")
  private List<Format> formats = new ArrayList<>();

  @Option(
      names = "--format-choice",
      paramLabel = "CHOICE",
      description = "FIRST_SUPPORTED (default), or CALLER if each format must pass.")
  private FormatChoice choice = FormatChoice.FIRST_SUPPORTED;

  @Mixin private ImageOptions image = new ImageOptions();
  @Mixin private SwapchainOptions swapchain = new SwapchainOptions();
  @Mixin private TargetsOption targetsOption = new TargetsOption();

  @Option(
      names = "--hints",
      paramLabel = "LEVEL",
      description = "note (default) or warn to print hints, error to exit with 1 on one, or off.")
  private HintLevel hintLevel = HintLevel.NOTE;

  @Mixin private ResultPrinter printer = new ResultPrinter();

  /**
   * How hints are treated. The values are those of the processor's option {@code imagespec.hints}.
   */
  enum HintLevel {
    NOTE,
    WARN,
    ERROR,
    OFF
  }

  @Override
  public Integer call() throws IOException {
    SurfaceRequest presentation = swapchain.presentation();
    Spec spec =
        presentation == null
            ? image.imageSpec(formats, choice)
            : image.swapchainSpec(formats, presentation);
    String name = spec.isSwapchain() ? "swapchain" : "image";
    try (LocalMachine machine = new LocalMachine()) {
      List<ResolvedTarget> targets = targetsOption.resolve(machine);
      List<Finding> findings = SpecFindings.check(spec, targets);
      List<TargetOutcome> outcomes =
          targets.stream().map(t -> TargetOutcome.check(spec, t)).toList();
      List<Hint> hints =
          findings.isEmpty() && hintLevel != HintLevel.OFF
              ? HintSearch.find(spec, targets, targetsOption.isDefault())
              : List.of();
      if (findings.isEmpty()) {
        SpecFindings.warnings(spec).forEach(f -> printer.note("warning: " + f.message(name)));
      }
      List<String> text = new ArrayList<>();
      findings.forEach(finding -> text.add(finding.message(name)));
      outcomes.stream()
          .filter(outcome -> outcome.verdict() == Verdict.SUPPORTED)
          .forEach(outcome -> text.add(outcome.message(name)));
      hints.forEach(hint -> text.add(hint.message(name)));
      printer.result(text, json -> write(json, findings, hints, outcomes));
      boolean passes = findings.isEmpty() && (hints.isEmpty() || hintLevel != HintLevel.ERROR);
      return passes ? Main.PASSED : Main.FAILED;
    }
  }

  private static void write(
      JsonGenerator json, List<Finding> findings, List<Hint> hints, List<TargetOutcome> outcomes)
      throws IOException {
    json.writeStringField("verdict", Verdict.of(findings).label());
    FindingJson.findings(json, findings);
    SharedJson.hints(json, hints);
    json.writeArrayFieldStart("targets");
    for (TargetOutcome outcome : outcomes) {
      outcome.write(json);
    }
    json.writeEndArray();
  }
}
