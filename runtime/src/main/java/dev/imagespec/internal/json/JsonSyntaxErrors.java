package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.io.Writer;

/** Puts the parser's complaints into a user's words. */
final class JsonSyntaxErrors {
  static final int MAX_DEPTH = 100;

  private JsonSyntaxErrors() {}

  static String describe(JsonProcessingException e, JsonParser parser) throws IOException {
    String cause = e.getOriginalMessage();
    if (e instanceof StreamConstraintsException) {
      return cause.contains("nesting")
          ? "it is nested more than " + MAX_DEPTH + " levels deep, which no profile is"
          : "it has a name, number or string that is far too long";
    }
    // A word that was cut off, such as "tru", is reported as a bad token with nothing after it.
    boolean cutWord =
        cause.startsWith("Unrecognized token")
            && parser.releaseBuffered(Writer.nullWriter()) == 0
            && !parser.getParsingContext().inRoot();
    if (e instanceof JsonEOFException || cause.contains("end-of-input") || cutWord) {
      return "the file is truncated: its JSON ends too early; copy or export it again";
    }
    return "not valid JSON: "
        + WordLists.oneLine(
            cause.replaceAll(" \\(for .*| \\(start marker.*|: was expecting \\(JSON.*", ""));
  }
}
