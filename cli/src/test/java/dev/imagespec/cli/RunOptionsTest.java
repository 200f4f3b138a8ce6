package dev.imagespec.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mistakes that {@code imagespec run} refuses before it starts the program. */
final class RunOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run | COMMAND",
        "run --runs 0 -- game | --runs must be at least 1",
        "run --seconds 0 -- game | --seconds must be at least 1",
        "run --seconds 5 --timeout 9 -- game | leave out --timeout",
        "run --second 5 -- game | --seconds",
        "run --targets gpuinfo-pcs -- game | gpuinfo-pc",
        "run --targets local -- game | always on this machine's GPU"
      })
  void aBadOptionIsOneLine(String line, String cause) {
    Cli.assertBadInput(Cli.run(line), cause);
  }

  @Test
  void aReportFolderThatIsAFileIsRefusedBeforeAnyRun(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("taken"), "mine");

    Cli.assertBadInput(Cli.run("run --report", file, "--", "game"), "cannot write the report");
  }
}
