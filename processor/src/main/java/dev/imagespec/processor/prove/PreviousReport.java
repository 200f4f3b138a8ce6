package dev.imagespec.processor.prove;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.imagespec.internal.json.JsonFactories;
import dev.imagespec.internal.report.ImageReport;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the report that an earlier compilation wrote. */
final class PreviousReport {
  private static final Pattern NAME = Pattern.compile("/images/\\d+/name");
  private static final Pattern HINT = Pattern.compile("/images/\\d+/hints/\\d+/kind");

  private PreviousReport() {}

  /**
   * Returns the qualified name of each spec in the report, with the kinds of its hints. If the file
   * is damaged, returns as much as could be read.
   */
  static Map<String, Set<String>> read(Path folder) {
    Map<String, Set<String>> images = new LinkedHashMap<>();
    try (InputStream in = Files.newInputStream(folder.resolve(ImageReport.JSON));
        JsonParser json = JsonFactories.builder().build().createParser(in)) {
      Set<String> kinds = new HashSet<>();
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING && isAt(json, "name", NAME)) {
          kinds = new HashSet<>();
          images.put(json.getText(), kinds);
        } else if (token == JsonToken.VALUE_STRING && isAt(json, "kind", HINT)) {
          kinds.add(json.getText());
        }
      }
      return images;
    } catch (IOException missingOrDamaged) {
      return images;
    }
  }

  private static boolean isAt(JsonParser json, String member, Pattern path) throws IOException {
    return member.equals(json.currentName())
        && path.matcher(json.getParsingContext().pathAsPointer().toString()).matches();
  }
}
