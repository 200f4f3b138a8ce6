package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the README and the pages under docs/. */
final class ManualPages {
  private ManualPages() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ProjectFiles.file("docs"))) {
      return Stream.concat(
              Stream.of(ProjectFiles.file("README.md")),
              docs.filter(f -> f.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /**
   * Checks that a program printed what the manual shows. Each shown line must be part of a printed
   * one, in the same order. In a shown line, "..." stands for any text.
   */
  static void assertShows(String shown, String printed) {
    int position = 0;
    for (String line : shown.lines().map(String::strip).toList()) {
      Matcher match =
          Pattern.compile(Pattern.quote(line).replace("...", "\\E.*\\Q")).matcher(printed);
      assertWithMessage("whether this line of the manual:\n%s\nis printed in:\n%s", line, printed)
          .that(match.find(position))
          .isTrue();
      position = match.end();
    }
  }

  /** Returns the anchors of a page's headings, spelled as GitHub spells them. */
  static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /** Returns the contents of a page's code blocks in one language. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(page))
        .results()
        .map(m -> m.group(1))
        .toList();
  }
}
