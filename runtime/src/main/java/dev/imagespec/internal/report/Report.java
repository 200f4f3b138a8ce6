package dev.imagespec.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers every spec's results and writes them out. */
public final class Report {
  /** One device of one target. A profile counts as one device. */
  record Column(String target, String device, String detail) {}

  /** A spec with its cell for each column that it is checked on, by the column's index. */
  record Row(
      String name, Spec spec, boolean optional, List<Finding> findings, Map<Integer, Cell> cells) {}

  private final List<Column> columns = new ArrayList<>();
  private final Map<Devices, Integer> firstColumns = new HashMap<>();
  private final Map<String, Row> rows = new TreeMap<>();

  public void add(
      String name, Spec spec, boolean optional, List<Devices> targets, List<Finding> findings) {
    Map<Integer, Cell> cells = new TreeMap<>();
    for (Devices target : targets) {
      int column = firstColumns.computeIfAbsent(target, this::addColumns);
      for (Device device : target.devices()) {
        cells.put(column++, Cell.of(spec, device));
      }
    }
    rows.put(name, new Row(name, spec, optional, findings, cells));
  }

  private int addColumns(Devices target) {
    int first = columns.size();
    target
        .devices()
        .forEach(d -> columns.add(new Column(target.name(), d.facts().name(), d.facts().detail())));
    return first;
  }

  /** Writes both files. The problems are the build's errors that belong to no image. */
  public void write(Path folder, List<String> problems) throws IOException {
    String json = ReportJson.write(columns, rows.values(), problems);
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("imagespec-report.json"), json);
    // No name can end the script element once every "<" is an escape.
    String page =
        resource("page.html")
            .replace("/*STYLE*/", resource("page.css"))
            .replace("/*SCRIPT*/", resource("page.js"))
            .replace("/*DATA*/", json.replace("<", "\\u003c"));
    Files.writeString(folder.resolve("imagespec-report.html"), page);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }
}
