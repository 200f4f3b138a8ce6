package dev.imagespec.cli;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.FindingJson;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code formats} subcommand, which tries an image with every format. */
@Command(
    name = "formats",
    description = "Lists the formats with which an image passes on all the targets.",
    footer = {
      "  imagespec formats --usage depth_stencil_attachment,sampled",
      "  imagespec formats --usage storage --type 3d --targets reference-gpus",
      "  imagespec formats --usage sampled --rank --targets gpuinfo-pc,gpuinfo-android"
    })
final class FormatsCommand implements Callable<Integer> {
  @Mixin private ImageOptions image = new ImageOptions();
  @Mixin private TargetsOption targetsOption = new TargetsOption();

  @Option(
      names = "--rank",
      description = "List every format that passes on any device, by its share of each target.")
  private boolean ranked;

  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException {
    Spec spec = image.imageSpec(List.of(), FormatChoice.CALLER);
    try (LocalMachine machine = new LocalMachine()) {
      List<ResolvedTarget> targets = targetsOption.resolve(machine);
      List<String> names = targets.stream().map(ResolvedTarget::name).toList();
      FormatRanking ranking = FormatRanking.rank(f -> spec.withFormats(List.of(f)), targets);
      List<String> formats = ranking.passingFormats().stream().map(Format::name).toList();
      List<String> lines = ranked ? ranking.lines() : formats;
      printer.result(
          lines,
          json -> {
            FindingJson.strings(json, "targets", names);
            FindingJson.strings(json, "formats", formats);
            if (ranked) {
              ranking.write(json);
            }
          });
      if (lines.isEmpty()) {
        printer.note(
            "no single format is proved on "
                + WordLists.and(names)
                + "; 'imagespec check' tells why for one, and judges fallbacks as a group"
                + (ranking.entries().isEmpty() ? "" : ", and --rank shows the nearest"));
      } else if (ranked) {
        printer.note("A share counts device models, not players.");
      }
      return lines.isEmpty() ? Main.FAILED : Main.PASSED;
    }
  }
}
