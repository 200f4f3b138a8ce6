package dev.imagespec.consumers;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/. */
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

  /** The fenced blocks of one language. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(page))
        .results()
        .map(m -> m.group(1))
        .toList();
  }
}
