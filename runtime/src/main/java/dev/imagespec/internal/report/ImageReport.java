package dev.imagespec.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Gathers images with their results on every device, and writes them out. Not thread-safe. */
public final class ImageReport {
  public static final String HTML = "imagespec-report.html";
  public static final String JSON = "imagespec-report.json";

  private static final List<String> SCRIPTS =
      List.of("data.js", "parts.js", "overview.js", "images.js", "sheet.js");

  /** An entry with its row on each of its targets. */
  record Judged(ReportEntry entry, Map<ReportColumns, ReportRow> rows) {}

  private record Question(List<Spec> specs, ReportColumns columns) {}

  private final Map<ResolvedTarget, ReportColumns> targets = new LinkedHashMap<>();

  /** The finer columns of each target on which a swapchain was judged. */
  private final Map<ReportColumns, ReportColumns> withSurfaces = new HashMap<>();

  private final Map<String, Judged> images = new TreeMap<>();
  private final Map<Question, ReportRow> answered = new HashMap<>();
  private final Map<ReportCell, ReportCell> cells = new HashMap<>();

  /** Judges an image at once, while its targets can answer. It replaces one of the same name. */
  public void add(ReportEntry entry) {
    Map<ReportColumns, ReportRow> rows = new LinkedHashMap<>();
    for (ResolvedTarget target : entry.targets) {
      ReportColumns columns = targets.computeIfAbsent(target, ReportColumns::new);
      if (entry.specs.get(0).isSwapchain()) {
        columns =
            withSurfaces.computeIfAbsent(
                columns, plain -> new ReportColumns(SurfaceTargets.attach(target)));
      }
      Question question = new Question(List.copyOf(entry.specs), columns);
      rows.put(
          columns,
          entry.needs == null
              ? answered.computeIfAbsent(question, q -> judge(q, device -> List.of()))
              : judge(question, entry.needs));
    }
    images.put(entry.name, new Judged(entry, rows));
  }

  private ReportRow judge(Question question, Function<Device, List<RuleFault>> needs) {
    List<ReportCell> row = new ArrayList<>();
    for (Device kind : question.columns().kinds) {
      row.add(
          cells.computeIfAbsent(
              ReportCell.check(question.specs(), kind, needs.apply(kind)), c -> c));
    }
    return new ReportRow(row);
  }

  /** Replaces both files, each in one step. The problems are errors that belong to no image. */
  public void write(Path folder, List<String> problems) throws IOException {
    for (Map.Entry<String, String> file : files(problems).entrySet()) {
      AtomicFile.replace(folder.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
    }
  }

  /** The text of both files by their names. It is ASCII, and so right in any writer's encoding. */
  public Map<String, String> files(List<String> problems) throws IOException {
    ReportJson json =
        new ReportJson(
            targets.values().stream().map(this::finest).toList(),
            images.values().stream().map(this::onFinestColumns).toList(),
            problems);
    return new TreeMap<>(Map.of(JSON, json.forFile(), HTML, page(json.forPage())));
  }

  private ReportColumns finest(ReportColumns columns) {
    return withSurfaces.getOrDefault(columns, columns);
  }

  /** All rows of a target must have the same columns, so a swapchain's split those of the rest. */
  private Judged onFinestColumns(Judged image) {
    Map<ReportColumns, ReportRow> rows = new LinkedHashMap<>();
    image
        .rows()
        .forEach((columns, row) -> rows.put(finest(columns), finest(columns).spread(row, columns)));
    return new Judged(image.entry(), rows);
  }

  private static String page(String data) throws IOException {
    StringBuilder script = new StringBuilder();
    for (String name : SCRIPTS) {
      script.append(resource(name, "\\u%04x"));
    }
    // No name can end the script element once every "<" is an escape.
    return resource("page.html", "&#%d;")
        .replace("/*STYLE*/", resource("page.css", "\\%06x"))
        .replace("/*SCRIPT*/", script)
        .replace("/*DATA*/", data.replace("<", "\\u003c"));
  }

  /** With what is beyond ASCII written as its language's escape. */
  private static String resource(String name, String escape) throws IOException {
    try (InputStream in = ImageReport.class.getResourceAsStream(name)) {
      StringBuilder text = new StringBuilder();
      new String(requireNonNull(in, name).readAllBytes(), UTF_8)
          .chars()
          .forEach(c -> text.append(c < 128 ? (char) c : String.format(Locale.ROOT, escape, c)));
      return text.toString();
    }
  }
}
