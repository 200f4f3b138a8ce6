package dev.imagespec.cli.run.process;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ProcessTreeTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  @TempDir Path folder;

  private ProcessTree start(String... command) throws IOException {
    return ProcessTree.start(List.of(command), Map.of("GREETING", "hi"), folder.resolve("log"));
  }

  private String output() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  /** Waits for the process number that the command prints. */
  private ProcessHandle printedProcess(ProcessTree tree) throws Exception {
    while (!output().endsWith("\n")) {
      tree.awaitExit(Duration.ofMillis(10));
    }
    return ProcessHandle.of(Long.parseLong(output().strip())).orElseThrow();
  }

  private static void assertEnds(ProcessHandle process) throws InterruptedException {
    for (int tries = 0; tries < 500 && process.info().command().isPresent(); tries++) {
      Thread.sleep(10);
    }
    assertThat(process.info().command()).isEmpty();
  }

  @Test
  void argumentsVariablesAndBothStreamsReachTheLog() throws Exception {
    ProcessTree tree =
        start(
            "sh",
            "-c",
            "printf '[%s]' \"$@\"; echo $GREETING >&2; cat; exit 7",
            "sh",
            "a b",
            "\"'",
            "",
            "$HOME");
    assertThat(tree.awaitExit(LONG)).hasValue(7);
    assertThat(output()).isEqualTo("[a b][\"'][][$HOME]hi\n");
  }

  @Test
  void aProcessThatOutlivesItsParentIsEnded() throws Exception {
    ProcessTree tree = start("sh", "-c", "sleep 600 & echo $!");
    assertThat(tree.awaitExit(LONG)).hasValue(0);
    ProcessHandle orphan = printedProcess(tree);
    tree.end(List.of());
    assertEnds(orphan);
  }

  @Test
  @Tag("slow")
  void aDescendantThatIgnoresTheRequestAndLeftTheGroupIsKilled() throws Exception {
    ProcessTree tree =
        start("sh", "-c", "setsid sh -c 'trap \"\" TERM; echo $$; exec sleep 600' & wait");
    ProcessHandle stubborn = printedProcess(tree);
    tree.end(List.of());
    assertEnds(stubborn);
  }

  @Test
  void aMissingProgramIsNamed() {
    assertThat(assertThrows(IllegalArgumentException.class, () -> start("no-such-game")))
        .hasMessageThat()
        .startsWith("cannot start 'no-such-game': ");
  }
}
