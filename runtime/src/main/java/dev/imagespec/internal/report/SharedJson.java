package dev.imagespec.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.population.DeviceIdentity;
import java.io.IOException;
import java.util.List;

/** Writes hints and devices, which look the same in the JSON of the command and of the report. */
public final class SharedJson {
  private SharedJson() {}

  /** Writes the member "hints" of the current object. */
  public static void hints(JsonGenerator json, List<Hint> hints) throws IOException {
    json.writeArrayFieldStart("hints");
    for (Hint hint : hints) {
      json.writeStartObject();
      json.writeStringField("kind", hint.kind());
      json.writeStringField("field", hint.field().member());
      json.writeStringField("reason", hint.reason());
      FindingJson.strings(json, "notes", hint.notes());
      FindingJson.strings(json, "fixes", hint.fixes());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes the identity of a device as members of the current object. */
  public static void device(JsonGenerator json, DeviceIdentity who) throws IOException {
    json.writeStringField("device", who.name());
    json.writeStringField("detail", who.detail());
    json.writeStringField("system", who.system());
    json.writeStringField("vendor", who.vendor());
    json.writeStringField("family", who.family());
  }
}
