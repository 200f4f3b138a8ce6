package dev.imagespec.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.file.AtomicFile;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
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
public final class Report {
  public static final String HTML = "imagespec-report.html";
  public static final String JSON = "imagespec-report.json";

  private static final List<String> SCRIPTS =
      List.of("data.js", "parts.js", "overview.js", "images.js", "sheet.js");

  /** An entry with its row on each of its targets. */
  record Judged(Entry entry, Map<Columns, Row> rows) {}

  private record Question(List<Spec> specs, Columns columns) {}

  private final Map<Devices, Columns> targets = new LinkedHashMap<>();
  private final Map<String, Judged> images = new TreeMap<>();
  private final Map<Question, Row> answered = new HashMap<>();
  private final Map<Cell, Cell> cells = new HashMap<>();

  /** Judges an image at once, while its targets can answer. It replaces one of the same name. */
  public void add(Entry entry) {
    Map<Columns, Row> rows = new LinkedHashMap<>();
    for (Devices target : entry.targets) {
      Columns columns = targets.computeIfAbsent(target, Columns::new);
      Question question = new Question(List.copyOf(entry.specs), columns);
      rows.put(
          columns,
          entry.needs == null
              ? answered.computeIfAbsent(question, q -> judge(q, device -> List.of()))
              : judge(question, entry.needs));
    }
    images.put(entry.name, new Judged(entry, rows));
  }

  private Row judge(Question question, Function<Device, List<Fault>> needs) {
    List<Cell> row = new ArrayList<>();
    for (Device kind : question.columns().kinds) {
      row.add(cells.computeIfAbsent(Cell.of(question.specs(), kind, needs.apply(kind)), c -> c));
    }
    return new Row(row);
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
        new ReportJson(List.copyOf(targets.values()), List.copyOf(images.values()), problems);
    return new TreeMap<>(Map.of(JSON, json.forFile(), HTML, page(json.forPage())));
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
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      StringBuilder text = new StringBuilder();
      new String(requireNonNull(in, name).readAllBytes(), UTF_8)
          .chars()
          .forEach(c -> text.append(c < 128 ? (char) c : String.format(Locale.ROOT, escape, c)));
      return text.toString();
    }
  }
}
