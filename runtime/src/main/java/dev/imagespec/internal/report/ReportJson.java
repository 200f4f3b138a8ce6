package dev.imagespec.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.json.JsonFactories;
import dev.imagespec.internal.json.JsonOutput;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.report.ImageReport.CheckedEntry;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the report's data in two forms. The JSON file is public, and docs/report.md describes it.
 * The page gets a smaller form: it has one cell for all the devices that answer alike, and images
 * with equal results share one row.
 */
final class ReportJson {
  private static final JsonFactory FACTORY =
      JsonFactories.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private interface MemberWriter<T> {
    void write(JsonGenerator json, T item) throws IOException;
  }

  private final List<ReportColumns> targets;
  private final Map<ReportColumns, TargetTotals> totals;
  private final @Nullable EnabledAtStart enabled;
  private final JsonOutput.@Nullable Members run;
  private final List<CheckedEntry> images;
  private final List<String> problems;
  private final Map<ReportCell, Integer> results = new LinkedHashMap<>();
  private final Map<ReportRow, int[]> rows = new LinkedHashMap<>();

  ReportJson(
      Map<ReportColumns, TargetTotals> totals,
      List<CheckedEntry> images,
      @Nullable EnabledAtStart enabled,
      JsonOutput.@Nullable Members run,
      List<String> problems) {
    this.totals = totals;
    this.targets = List.copyOf(totals.keySet());
    this.enabled = enabled;
    this.run = run;
    this.images = images;
    this.problems = problems;
    for (CheckedEntry image : images) {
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
      if (enabled != null) {
        enabled(json, enabled);
      }
      if (run != null) {
        json.writeObjectFieldStart("run");
        run.write(json);
        json.writeEndObject();
      }
      members.write(json);
      objects(json, "results", results.keySet(), ReportJson::result);
      json.writeEndObject();
    }
    return text + "\n";
  }

  private void target(JsonGenerator json, ReportColumns columns) throws IOException {
    TargetTotals total = requireNonNull(totals.get(columns));
    json.writeStringField("name", total.target().name());
    json.writeNumberField("share", total.target().share());
    json.writeNumberField("devices", total.devices());
    json.writeNumberField("covered", total.covered());
    json.writeBooleanField("holds", total.reachesShare());
    StartupSummary startup = total.startup();
    // Where nothing is known to have been enabled, no device is known to lack it.
    json.writeNumberField("startable", startup == null ? total.devices() : startup.startable());
    if (startup != null) {
      json.writeNumberField("coveredWithoutAskedFirst", total.coveredWithoutAskedFirst());
      json.writeStringField("filter", startup.filter());
      objects(json, "lacking", startup.costs(), ReportJson::cost);
    }
  }

  private static void cost(JsonGenerator json, StartupSummary.Cost cost) throws IOException {
    json.writeStringField("name", cost.name());
    json.writeNumberField("devices", cost.lacking());
  }

  private static void enabled(JsonGenerator json, EnabledAtStart enabled) throws IOException {
    json.writeObjectFieldStart("enabled");
    json.writeStringField("gpu", enabled.gpu());
    json.writeStringField("vulkan", "1." + enabled.minorVersion());
    FindingJson.strings(json, "extensions", enabled.extensions());
    FindingJson.strings(json, "features", enabled.features());
    FindingJson.strings(json, "instanceExtensions", enabled.instanceExtensions());
    json.writeEndObject();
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
      json.writeNumber(columns.cellOf(i));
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
    json.writeBooleanField("askedFirst", entry.askedFirst);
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

  private void imageWithCells(JsonGenerator json, CheckedEntry image) throws IOException {
    image(json, image.entry());
    int devices = 0;
    int covered = 0;
    for (Map.Entry<ReportColumns, ReportRow> row : image.rows().entrySet()) {
      devices += row.getKey().members.size();
      covered += row.getKey().countCovered(List.of(row.getValue()));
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
          json.writeNumber(row[target.cellOf(member)]);
        }
      }
    }
    json.writeEndArray();
  }

  private void imageWithRows(
      JsonGenerator json, CheckedEntry image, Map<ReportRow, Integer> indices) throws IOException {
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
    if (cell.passes()) {
      json.writeStringField("format", cell.format());
      json.writeNumberField("samples", cell.samples());
    }
    if (cell.bytes() != 0) {
      json.writeNumberField("bytes", cell.bytes());
    }
    FindingJson.findings(json, cell.findings());
  }

  private static <T> void objects(
      JsonGenerator json, String name, Collection<T> items, MemberWriter<T> members)
      throws IOException {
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
