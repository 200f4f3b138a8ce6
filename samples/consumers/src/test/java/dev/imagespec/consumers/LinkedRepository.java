package dev.imagespec.consumers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes local Maven repositories out of links into the user's own. Nothing is downloaded twice, and
 * what a test installs in a folder that was left out does not reach the user's repository.
 */
final class LinkedRepository {
  private LinkedRepository() {}

  /** Returns a new repository that lacks some folders, such as "dev/imagespec". */
  static Path without(String... folders) throws IOException {
    Path users = Path.of(System.getProperty("imagespec.repository"));
    Path own = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "repository");
    link(users, own, Arrays.stream(folders).map(users::resolve).toList());
    return own;
  }

  private static void link(Path from, Path to, List<Path> leftOut) throws IOException {
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(e -> !leftOut.contains(e)).toList()) {
        Path counterpart = to.resolve(entry.getFileName());
        if (leftOut.stream().anyMatch(folder -> folder.startsWith(entry))) {
          link(entry, Files.createDirectory(counterpart), leftOut);
        } else {
          Files.createSymbolicLink(counterpart, entry);
        }
      }
    }
  }
}
