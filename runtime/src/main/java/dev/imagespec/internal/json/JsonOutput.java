package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;

/** A JSON document of the report or the command. Escapes keep it valid in any code page. */
public final class JsonOutput {
  /** Writes the members of the document's object. */
  public interface Members {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonOutput() {}

  public static String object(Members members) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json =
        JsonFactories.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(text)) {
      json.useDefaultPrettyPrinter().writeStartObject();
      members.write(json);
      json.writeEndObject();
    }
    return text.toString();
  }
}
