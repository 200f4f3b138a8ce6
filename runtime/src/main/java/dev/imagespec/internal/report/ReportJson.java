package dev.imagespec.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.file.FindingJson;
import dev.imagespec.internal.file.JsonOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report's JSON, which docs/report.md describes. */
final class ReportJson {
  private final JsonGenerator json;
  private final Map<Cell, Integer> results = new LinkedHashMap<>();

  private ReportJson(JsonGenerator json) {
    this.json = json;
  }

  static String write(
      List<Report.Column> columns, Collection<Report.Row> rows, List<String> problems)
      throws IOException {
    return JsonOutput.object(json -> new ReportJson(json).members(columns, rows, problems)) + "\n";
  }

  private void members(
      List<Report.Column> columns, Collection<Report.Row> rows, List<String> problems)
      throws IOException {
    json.writeNumberField("imagespecReport", 1);
    FindingJson.strings(json, "problems", problems);
    columns(columns);
    json.writeArrayFieldStart("images");
    for (Report.Row row : rows) {
      image(row, columns.size());
    }
    json.writeEndArray();
    results();
  }

  private void columns(List<Report.Column> columns) throws IOException {
    json.writeArrayFieldStart("columns");
    for (Report.Column column : columns) {
      json.writeStartObject();
      json.writeStringField("target", column.target());
      json.writeStringField("device", column.device());
      json.writeStringField("detail", column.detail());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void image(Report.Row row, int columns) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", row.name());
    json.writeStringField("verdict", Verdict.of(row.findings()).label());
    json.writeBooleanField("optional", row.optional());
    Map<ImageField, String> members = row.spec().members();
    json.writeStringField("format", members.get(ImageField.FORMAT));
    json.writeStringField("usage", members.get(ImageField.USAGE));
    json.writeNumberField("devices", row.cells().size());
    json.writeNumberField(
        "covered",
        row.cells().values().stream().filter(c -> c.verdict() == Verdict.SUPPORTED).count());
    FindingJson.findings(json, row.findings());
    json.writeArrayFieldStart("cells");
    for (int column = 0; column < columns; column++) {
      Cell cell = row.cells().get(column);
      if (cell == null) {
        json.writeNull();
      } else {
        results.putIfAbsent(cell, results.size());
        json.writeNumber(requireNonNull(results.get(cell)));
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void results() throws IOException {
    json.writeArrayFieldStart("results");
    for (Cell cell : results.keySet()) {
      json.writeStartObject();
      json.writeStringField("verdict", cell.verdict().label());
      if (cell.verdict() == Verdict.SUPPORTED) {
        json.writeStringField("format", cell.format());
        json.writeNumberField("samples", cell.samples());
      }
      if (cell.bytes() != 0) {
        json.writeNumberField("bytes", cell.bytes());
      }
      FindingJson.findings(json, cell.findings());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
