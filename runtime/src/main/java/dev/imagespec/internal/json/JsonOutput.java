package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;

/**
 * Writes the JSON of the report or the command. Characters outside ASCII are escaped, so that the
 * text is valid in any code page.
 */
public final class JsonOutput {
  /** Writes the members of the document's object. */
  public interface Members {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonOutput() {}

  public static String object(Members members) throws IOException {
    StringWriter text = new StringWriter();
    write(members, text);
    return text.toString();
  }

  /** Writes the document as it is produced, however large it is. The writer is left open. */
  public static void write(Members members, Writer out) throws IOException {
    try (JsonGenerator json =
        JsonFactories.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.useDefaultPrettyPrinter().writeStartObject();
      members.write(json);
      json.writeEndObject();
    }
  }
}
