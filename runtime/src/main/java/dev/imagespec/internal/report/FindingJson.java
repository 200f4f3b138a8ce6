package dev.imagespec.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.Finding;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** Writes findings, which look the same in the JSON of the command and of the report. */
public final class FindingJson {
  private FindingJson() {}

  /** Writes the member "findings" of the current object. */
  public static void findings(JsonGenerator json, List<Finding> findings) throws IOException {
    json.writeArrayFieldStart("findings");
    for (Finding finding : findings) {
      json.writeStartObject();
      json.writeStringField("verdict", finding.verdict().label());
      json.writeStringField("field", finding.field().member());
      json.writeStringField("vuid", finding.vuid());
      json.writeStringField("reason", finding.reason());
      strings(json, "targets", finding.targets());
      strings(json, "notes", finding.notes());
      strings(json, "fixes", finding.fixes());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static void strings(JsonGenerator json, String name, Collection<?> values)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Object value : values) {
      json.writeString(value.toString());
    }
    json.writeEndArray();
  }
}
