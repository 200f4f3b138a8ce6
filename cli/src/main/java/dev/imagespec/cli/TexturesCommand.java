package dev.imagespec.cli;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texturecheck.AlternativeEncodings;
import dev.imagespec.internal.texturecheck.TextureMessages;
import dev.imagespec.internal.texturecheck.TextureReport;
import dev.imagespec.internal.texturecheck.TextureSurvey;
import dev.imagespec.internal.texturecheck.TextureUse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommand that checks texture files and folders. */
@Command(
    name = "textures",
    description = {
      "Checks KTX2, KTX and DDS files, and says what to export instead of those that fail.",
      "By default, each texture must support being uploaded and sampled with linear filtering."
    },
    footer = {
      "  imagespec textures assets --targets gpuinfo-pc:share=99 --report build/textures",
      "  imagespec textures assets --encodings bc,astc --targets gpuinfo-windows,gpuinfo-android"
    })
final class TexturesCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Texture files, or folders to search. Other files in a folder are passed over.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--usage",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "USAGE",
      description = "How the game uses the textures (default SAMPLED). The upload is added.")
  private List<ImageUsage> usage = new ArrayList<>();

  @Option(
      names = "--features",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FEATURE",
      description = "Format features that the usage does not imply.")
  private List<FormatFeature> features = new ArrayList<>();

  @Option(
      names = "--nearest",
      description = "The game samples the textures without linear filtering.")
  private boolean nearest;

  @Option(
      names = "--encodings",
      split = ",",
      paramLabel = "LABEL",
      description =
          "Files whose paths differ only in these labels and the extension are encodings of one"
              + " texture, and a device needs only one of them. For example, bc,astc joins"
              + " rock.bc.dds and rock.astc.ktx2, or"
              + " bc/rock.dds and astc/rock.ktx2.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Write the HTML and JSON report into this folder.")
  private @Nullable Path report;

  @Mixin private TargetsOption targetList = new TargetsOption();
  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException {
    TextureUse use = TextureUse.DEFAULT.withUsage(usage).withFeatures(features);
    AlternativeEncodings encodings = new AlternativeEncodings(labels);
    try (LocalMachine machine = new LocalMachine()) {
      List<ResolvedTarget> targets = targetList.resolve(machine);
      TextureSurvey survey = check(nearest ? use.withNearestFilter() : use, encodings, targets);
      TextureMessages messages = new TextureMessages(survey);
      messages.errors().forEach(error -> printer.note("imagespec: " + error));
      // With 100,000 files, the text alone can take much memory, so it is made only if needed.
      List<String> text = printer.printsJson() ? List.of() : text(survey, messages, targets);
      printer.result(text, json -> TexturesJson.write(json, survey));
      if (report != null) {
        writeReport(survey, report);
      }
      if (!survey.scan().errors().isEmpty()) {
        return Main.BAD_INPUT;
      }
      return survey.passes() ? Main.PASSED : Main.FAILED;
    }
  }

  private TextureSurvey check(
      TextureUse use, AlternativeEncodings encodings, List<ResolvedTarget> targets) {
    TextureScan scan;
    try (ProgressLine reading = new ProgressLine("Reading", "files")) {
      scan = TextureScan.readHeaders(paths, reading::show);
    }
    try (ProgressLine checking = new ProgressLine("Checking", "distinct images")) {
      return new TextureSurvey(scan, encodings, use, targets, checking::show);
    }
  }

  private static List<String> text(
      TextureSurvey survey, TextureMessages messages, List<ResolvedTarget> targets) {
    List<String> lines = new ArrayList<>();
    if (!survey.files().isEmpty()) {
      lines.addAll(messages.findingsAndShares());
      lines.add(messages.summary());
      targets.forEach(target -> lines.add(describeMemory(target, survey.bytesPerDevice(target))));
    }
    return lines;
  }

  private void writeReport(TextureSurvey survey, Path folder) {
    try {
      TextureReport.write(survey, folder);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write the report to " + folder + ": " + FailureText.describe(e), e);
    }
    printer.note("The report is " + folder.resolve(ImageReport.HTML));
  }

  private static String describeMemory(ResolvedTarget target, LongSummaryStatistics bytes) {
    String least = describeBytes(bytes.getMin());
    String most = describeBytes(bytes.getMax());
    return "The textures take "
        + (least.equals(most) ? "" : least + " to ")
        + most
        + " on "
        + target.name();
  }

  /** Returns a text such as "40 bytes" or "1.5 MiB". */
  private static String describeBytes(long bytes) {
    if (bytes < 1024) {
      return bytes + " bytes";
    }
    int power = bytes < 1 << 20 ? 1 : bytes < 1 << 30 ? 2 : 3;
    return String.format(
        Locale.ROOT, "%.1f %ciB", bytes / Math.pow(1024, power), "KMG".charAt(power - 1));
  }
}
