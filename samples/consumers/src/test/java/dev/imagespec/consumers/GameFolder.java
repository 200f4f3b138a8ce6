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

/** A game's folder outside the checkout, with spaces in its path. */
record GameFolder(Path root) {
  static final String REFUSAL = "\\[(Unproven|Unsupported)] Refused: ASTC_3x3x3_UNORM_BLOCK";
  private static final Set<String> OUTPUTS = Set.of("target", "build", ".gradle", ".kotlin");

  static GameFolder in(Path temporary) throws IOException {
    return new GameFolder(Files.createDirectory(temporary.resolve("my game (1)")));
  }

  /** Copies a file or a folder of projects/ to a place in this one, without a build's output. */
  GameFolder add(String project, String to) throws IOException {
    Path from = Path.of("projects", project);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(f -> OUTPUTS.stream().noneMatch(from.relativize(f)::startsWith))
              .toList()) {
        Path copy = root.resolve(to).resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return this;
  }

  List<Path> javaFiles(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve(folder))) {
      return files.filter(f -> f.toString().endsWith(".java")).toList();
    }
  }

  static void assertRefused(Command.Result result) {
    assertThat(result.all()).containsMatch(REFUSAL);
    assertThat(result.exit()).isNotEqualTo(0);
  }

  /** Runs the game of projects/game on lavapipe. */
  static Command.Result assertPlays(Command java) throws IOException {
    Command.Result result = java.with(TestBed.LAVAPIPE.environment()).run().requireSuccess();
    assertThat(result.out()).contains("Images.Depth: D24_UNORM_S8_UINT");
    assertThat(result.out()).contains("levels 9\nview 43\nexportable true\n");

    return result;
  }
}
