package dev.imagespec.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;

/** Joins the page's markup, style, scripts and data into one HTML file. */
final class ReportPage {
  private static final List<String> SCRIPTS =
      List.of(
          "data.js", "parts.js", "overview.js", "startup.js", "run.js", "images.js", "sheet.js");

  private ReportPage() {}

  static String render(String json) throws IOException {
    StringBuilder script = new StringBuilder();
    for (String name : SCRIPTS) {
      script.append(resource(name, "\\u%04x"));
    }
    // Once every "<" is escaped, no name in the data can end the script element.
    return resource("page.html", "&#%d;")
        .replace("/*STYLE*/", resource("page.css", "\\%06x") + resource("run.css", "\\%06x"))
        .replace("/*SCRIPT*/", script)
        .replace("/*DATA*/", json.replace("<", "\\u003c"));
  }

  /** Reads a resource, and writes each character beyond ASCII in the given format of an escape. */
  private static String resource(String name, String escape) throws IOException {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      String text = new String(requireNonNull(in, name).readAllBytes(), UTF_8);
      StringBuilder ascii = new StringBuilder(text.length());
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c < 128) {
          ascii.append(c);
        } else {
          ascii.append(String.format(Locale.ROOT, escape, (int) c));
        }
      }
      return ascii.toString();
    }
  }
}
