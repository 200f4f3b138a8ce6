package dev.imagespec.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.json.JsonFactories;
import dev.imagespec.internal.json.JsonOutput;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.report.ImageReport.Judged;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The report's JSON, which docs/report.md describes, and the page's own form of it. That one has a
 * cell for each kind of device where the file has one for each device, and equal rows only once.
 */
final class ReportJson {
  private static final JsonFactory FACTORY =
      JsonFactories.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private interface Item<T> {
    void write(JsonGenerator json, T item) throws IOException;
  }

  private final List<ReportColumns> targets;
  private final List<Judged> images;
  private final List<String> problems;
  private final Map<ReportCell, Integer> results = new LinkedHashMap<>();
  private final Map<ReportRow, int[]> rows = new LinkedHashMap<>();

  ReportJson(List<ReportColumns> targets, List<Judged> images, List<String> problems) {
    this.targets =
        targets.stream()
            .filter(target -> images.stream().anyMatch(image -> image.rows().containsKey(target)))
            .toList();
    this.images = images;
    this.problems = problems;
    for (Judged image : images) {
      for (ReportRow row : image.rows().values()) {
        rows.computeIfAbsent(
            row, r -> r.cells().stream().mapToInt(cell -> index(results, cell)).toArray());
      }
    }
  }

  String forFile() throws IOException {
    return document(
        json -> {
          objects(json, "targets", targets, this::target);
          json.writeArrayFieldStart("columns");
          for (ReportColumns target : targets) {
            for (TargetDevice member : target.members) {
              column(json, target, member.identity());
            }
          }
          json.writeEndArray();
          objects(json, "images", images, this::imageWithCells);
        });
  }

  String forPage() throws IOException {
    Map<List<String>, Integer> groups = new LinkedHashMap<>();
    Map<ReportRow, Integer> rowIndices = new LinkedHashMap<>();
    return document(
        json -> {
          objects(json, "targets", targets, (j, target) -> targetWithMembers(j, target, groups));
          objects(json, "images", images, (j, image) -> imageWithRows(j, image, rowIndices));
          json.writeArrayFieldStart("groups");
          for (List<String> group : groups.keySet()) {
            json.writeArray(group.toArray(new String[0]), 0, group.size());
          }
          json.writeEndArray();
          json.writeArrayFieldStart("rows");
          for (ReportRow row : rowIndices.keySet()) {
            json.writeArray(requireNonNull(rows.get(row)), 0, row.cells().size());
          }
          json.writeEndArray();
        });
  }

  private String document(JsonOutput.Members members) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.setPrettyPrinter(new LinePerEntryPrinter());
      json.writeStartObject();
      json.writeNumberField("imagespecReport", 1);
      FindingJson.strings(json, "problems", problems);
      members.write(json);
      objects(json, "results", results.keySet(), ReportJson::result);
      json.writeEndObject();
    }
    return text + "\n";
  }

  private void target(JsonGenerator json, ReportColumns columns) throws IOException {
    int covered =
        columns.covered(
            images.stream()
                .filter(image -> !image.entry().optional)
                .map(image -> image.rows().get(columns))
                .filter(Objects::nonNull)
                .toList());
    json.writeStringField("name", columns.target.name());
    json.writeNumberField("share", columns.target.share());
    json.writeNumberField("devices", columns.members.size());
    json.writeNumberField("covered", covered);
    json.writeBooleanField("holds", covered >= TargetSubset.needed(columns.target));
  }

  private void targetWithMembers(
      JsonGenerator json, ReportColumns columns, Map<List<String>, Integer> groups)
      throws IOException {
    target(json, columns);
    json.writeArrayFieldStart("members");
    for (int i = 0; i < columns.members.size(); i++) {
      DeviceIdentity who = columns.members.get(i).identity();
      json.writeStartArray();
      json.writeString(who.name());
      json.writeString(who.detail());
      json.writeNumber(index(groups, List.of(who.system(), who.vendor(), who.family())));
      json.writeNumber(columns.kindOf(i));
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void column(JsonGenerator json, ReportColumns columns, DeviceIdentity who)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("target", columns.target.name());
    SharedJson.device(json, who);
    json.writeEndObject();
  }

  private static void image(JsonGenerator json, ReportEntry entry) throws IOException {
    json.writeStringField("name", entry.name);
    json.writeStringField("verdict", Verdict.of(entry.findings).label());
    json.writeBooleanField("optional", entry.optional);
    Map<ImageField, String> members =
        entry
            .specs
            .get(0)
            .withFormats(
                entry.specs.stream().flatMap(s -> s.formats().stream()).distinct().toList())
            .members();
    json.writeStringField("format", members.get(ImageField.FORMAT));
    json.writeStringField("usage", members.get(ImageField.USAGE));
    json.writeObjectFieldStart("members");
    for (Map.Entry<ImageField, String> member : members.entrySet()) {
      json.writeStringField(member.getKey().member(), member.getValue());
    }
    json.writeEndObject();
    FindingJson.findings(json, entry.findings);
    SharedJson.hints(json, entry.hints);
    FindingJson.strings(json, "sources", entry.sources);
    FindingJson.strings(json, "notes", entry.notes);
    json.writeNumberField("copies", entry.copies);
    if (entry.bytes != 0) {
      json.writeNumberField("bytes", entry.bytes);
    }
  }

  private void imageWithCells(JsonGenerator json, Judged image) throws IOException {
    image(json, image.entry());
    int devices = 0;
    int covered = 0;
    for (Map.Entry<ReportColumns, ReportRow> row : image.rows().entrySet()) {
      devices += row.getKey().members.size();
      covered += row.getKey().covered(List.of(row.getValue()));
    }
    json.writeNumberField("devices", devices);
    json.writeNumberField("covered", covered);
    json.writeArrayFieldStart("cells");
    for (ReportColumns target : targets) {
      int[] row = rows.get(image.rows().get(target));
      for (int member = 0; member < target.members.size(); member++) {
        if (row == null) {
          json.writeNull();
        } else {
          json.writeNumber(row[target.kindOf(member)]);
        }
      }
    }
    json.writeEndArray();
  }

  private void imageWithRows(JsonGenerator json, Judged image, Map<ReportRow, Integer> indices)
      throws IOException {
    image(json, image.entry());
    json.writeArrayFieldStart("rows");
    for (ReportColumns target : targets) {
      ReportRow row = image.rows().get(target);
      if (row == null) {
        json.writeNull();
      } else {
        json.writeNumber(index(indices, row));
      }
    }
    json.writeEndArray();
  }

  private static void result(JsonGenerator json, ReportCell cell) throws IOException {
    json.writeStringField("verdict", cell.verdict().label());
    if (cell.holds()) {
      json.writeStringField("format", cell.format());
      json.writeNumberField("samples", cell.samples());
    }
    if (cell.bytes() != 0) {
      json.writeNumberField("bytes", cell.bytes());
    }
    FindingJson.findings(json, cell.findings());
  }

  private static <T> void objects(
      JsonGenerator json, String name, Collection<T> items, Item<T> members) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      members.write(json, item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static <T> int index(Map<T, Integer> known, T value) {
    return known.computeIfAbsent(value, v -> known.size());
  }
}
