package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The folder of a user's project, which a test fills and then builds. */
record GameFolder(Path root) {
  static final String REFUSAL = "\\[(Unproven|Unsupported)] Refused: ASTC_3x3x3_UNORM_BLOCK";
  private static final Set<String> NOT_SOURCES =
      Set.of("target", "build", ".git", ".gradle", ".kotlin");

  /** Creates one whose name has spaces and brackets, as users' folders do. */
  static GameFolder in(Path temporary) throws IOException {
    return new GameFolder(Files.createDirectory(temporary.resolve("my game (1)")));
  }

  /** Copies a file or a folder of samples/consumers/projects to a place in this folder. */
  GameFolder add(String project, String to) throws IOException {
    return copy(Path.of("projects", project), to);
  }

  /** Copies a file or a folder to a place in this folder, without any output of earlier builds. */
  GameFolder copy(Path from, String to) throws IOException {
    Path copy = root.resolve(to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> entries = Files.list(from)) {
        for (Path entry : entries.toList()) {
          String name = entry.getFileName().toString();
          if (!NOT_SOURCES.contains(name)) {
            copy(entry, copy.resolve(name).toString());
          }
        }
      }
    } else {
      Files.createDirectories(copy.getParent());
      Files.copy(from, copy);
    }
    return this;
  }

  List<Path> javaFiles(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve(folder))) {
      return files.filter(f -> f.toString().endsWith(".java")).toList();
    }
  }

  /** Checks that a build failed because of the spec in projects/refused. */
  static void assertRefused(Command.Result result) {
    assertThat(result.all()).containsMatch(REFUSAL);
    assertThat(result.exit()).isNotEqualTo(0);
  }

  /** Runs the game of projects/game on lavapipe, and checks what it prints. */
  static Command.Result assertPlays(Command java) throws IOException {
    Command.Result result = java.with(TestBed.LAVAPIPE.environment()).run().requireSuccess();
    assertThat(result.out()).contains("Images.Depth: D24_UNORM_S8_UINT");
    assertThat(result.out()).contains("levels 9\nview 43\nexportable true\n");

    return result;
  }
}
