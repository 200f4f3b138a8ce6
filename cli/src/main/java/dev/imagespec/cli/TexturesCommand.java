package dev.imagespec.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.report.FindingJson;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.share.GameShare;
import dev.imagespec.internal.texture.AlternativeEncodings;
import dev.imagespec.internal.texture.BasisData;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureScan;
import dev.imagespec.internal.texture.TextureShape;
import dev.imagespec.internal.texture.TextureSurvey;
import dev.imagespec.internal.texture.TextureUse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "textures",
    description = {
      "Checks KTX2, KTX and DDS files, and says what to export instead of those that fail.",
      "By default they are uploaded, and sampled with linear filtering."
    },
    footer = {
      "  imagespec textures assets --targets gpuinfo-desktop:share=99 --report build/textures",
      "  imagespec textures assets --encodings bc,astc --targets gpuinfo-windows,gpuinfo-android"
    })
final class TexturesCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, or folders in which other kinds of file are passed over.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--usage",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "USAGE",
      description = "What they are used for (default SAMPLED), besides the upload.")
  private List<ImageUsage> usage = new ArrayList<>();

  @Option(
      names = "--features",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FEATURE",
      description = "Format features that the usage does not imply.")
  private List<FormatFeature> features = new ArrayList<>();

  @Option(names = "--nearest", description = "They are sampled without linear filtering.")
  private boolean nearest;

  @Option(
      names = "--encodings",
      split = ",",
      paramLabel = "LABEL",
      description =
          "Files whose paths differ only in these labels and the extension are one texture, of"
              + " which a device needs one: bc,astc joins rock.bc.dds and rock.astc.ktx2, or"
              + " bc/rock.dds and astc/rock.ktx2.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Write the HTML and JSON report there.")
  private @Nullable Path report;

  @Mixin private TargetsOption targetList = new TargetsOption();
  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException {
    TextureUse use = TextureUse.DEFAULT.with(usage).withFeatures(features);
    AlternativeEncodings encodings = new AlternativeEncodings(labels);
    try (LocalMachine machine = new LocalMachine()) {
      List<ResolvedTarget> targets = targetList.resolve(machine);
      TextureScan scan;
      TextureSurvey survey;
      try (ProgressLine reading = new ProgressLine("Reading", "files")) {
        scan = TextureScan.readHeaders(paths, reading::show);
      }
      try (ProgressLine checking = new ProgressLine("Checking", "distinct images")) {
        survey =
            new TextureSurvey(
                scan, encodings, nearest ? use.unfiltered() : use, targets, checking::show);
      }
      survey.errors().forEach(error -> printer.note("imagespec: " + error));
      List<String> lines = new ArrayList<>(survey.messages());
      if (!scan.textures().isEmpty()) {
        lines.add(survey.summary());
        targets.forEach(target -> lines.add(memory(target, survey.bytes(target))));
      }
      printer.result(lines, json -> write(json, scan, survey));
      if (report != null) {
        writeReport(survey, report);
      }
      return !scan.errors().isEmpty() ? Main.BAD_INPUT : survey.holds() ? Main.PASSED : Main.FAILED;
    }
  }

  private void writeReport(TextureSurvey survey, Path folder) {
    try {
      survey.report().write(folder, survey.errors());
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write the report to " + folder + ": " + e, e);
    }
    printer.note("The report is " + folder.resolve(ImageReport.HTML));
  }

  private static String memory(ResolvedTarget target, LongSummaryStatistics bytes) {
    String least = size(bytes.getMin());
    String most = size(bytes.getMax());
    return "They take "
        + (least.equals(most) ? "" : least + " to ")
        + most
        + " on "
        + target.name();
  }

  private static String size(long bytes) {
    int unit = Math.min(3, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    return unit == 0
        ? bytes + " bytes"
        : String.format(
            Locale.ROOT, "%.1f %ciB", (double) bytes / (1L << (10 * unit)), "KMG".charAt(unit - 1));
  }

  private static void write(JsonGenerator json, TextureScan scan, TextureSurvey survey)
      throws IOException {
    json.writeBooleanField("holds", survey.holds() && scan.errors().isEmpty());
    json.writeArrayFieldStart("textures");
    for (TextureSurvey.Judged file : survey.files()) {
      write(json, file);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("errors");
    for (Map.Entry<Path, String> error : scan.errors().entrySet()) {
      json.writeStartObject();
      json.writeStringField("file", error.getKey().toString());
      json.writeStringField("error", error.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("passedOver", scan.passedOver());
    json.writeArrayFieldStart("targets");
    for (GameShare reach : survey.reaches()) {
      json.writeStartObject();
      json.writeStringField("name", reach.target().name());
      json.writeNumberField("devices", reach.coverage().devices());
      json.writeNumberField("covered", reach.coverage().covered());
      json.writeNumberField("bytes", survey.bytes(reach.target()).getMax());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, TextureSurvey.Judged file) throws IOException {
    TextureContent content = file.found().header().content();
    Format format = content.texels().format();
    BasisData basis = content.texels().basis();
    TextureShape shape = content.shape();
    json.writeStartObject();
    json.writeStringField("file", file.found().file().toString());
    json.writeStringField("verdict", Verdict.of(file.findings()).label());
    FindingJson.findings(json, file.findings());
    // As texture tools spell it, with a vendor's suffix.
    String name = format.vkName().replace("VK_FORMAT_", "");
    json.writeStringField("format", format == Format.UNDEFINED ? null : name);
    json.writeStringField("type", shape.type().name());
    json.writeNumberField("width", shape.width());
    json.writeNumberField("height", shape.height());
    json.writeNumberField("depth", shape.depth());
    json.writeNumberField("mipLevels", shape.levels());
    json.writeNumberField("arrayLayers", shape.layers());
    json.writeBooleanField("cube", shape.cube());
    json.writeStringField("transcode", basis == null ? null : basis.codec().name());
    FindingJson.strings(json, "swizzle", content.components(format));
    FindingJson.strings(
        json, "encodings", file.encodings().stream().map(TextureScan.Found::file).toList());
    json.writeEndObject();
  }
}
