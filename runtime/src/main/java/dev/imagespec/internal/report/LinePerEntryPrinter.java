package dev.imagespec.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Compact JSON that grep and diff can still use: each entry of a top-level array has a line. */
final class LinePerEntryPrinter extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    super.writeObjectEntrySeparator(json);
    breakAtDepth(1, json);
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    breakAtDepth(2, json);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    super.writeArrayValueSeparator(json);
    breakAtDepth(2, json);
  }

  private static void breakAtDepth(int depth, JsonGenerator json) throws IOException {
    if (json.getOutputContext().getNestingDepth() == depth) {
      json.writeRaw('\n');
    }
  }
}
