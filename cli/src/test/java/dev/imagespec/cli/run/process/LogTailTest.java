package dev.imagespec.cli.run.process;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTailTest {
  @TempDir Path folder;

  @Test
  void aLongStackTraceKeepsItsMessage() throws IOException {
    String text =
        "Picked up JAVA_TOOL_OPTIONS: -javaagent:a.jar\r\n\u001b[31mError: no depth\u001b[0m\r\n\n"
            + "\tat game.Main.main\n".repeat(50);
    assertThat(LogTail.read(Files.writeString(folder.resolve("log"), text)))
        .containsExactly("Error: no depth", "  at game.Main.main", "  at game.Main.main")
        .inOrder();
  }

  @Test
  void aHugeLogGivesItsLastLines() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "frame\n".repeat(100_000) + "end");
    assertThat(LogTail.read(log)).hasSize(12);
    assertThat(LogTail.read(log).get(11)).isEqualTo("end");
  }
}
