package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class CaptureOutputTest {
  private static final Path CAPTURE = Path.of("src/test/resources/capture-v1.json");
  private static final byte[] NEW = {'n', 'e', 'w'};

  @TempDir Path folder;

  private static Path withMode(Path file, String mode) throws IOException {
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my notes on \"imagespecCapture\"",
        "{\"name\": \"a package\"}",
        "{\"profiles\": {\"P\": {\"api-version\": \"1.1.0\", \"capabilities\": []}}, \"capabilities\": {}}"
      })
  void aFileThatIsNoCaptureIsKept(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("notes.json"), text);

    Cli.assertBadInput(Cli.run("capture --output", file), "other than a capture");
    assertThat(Files.readString(file)).isEqualTo(text);
  }

  @Test
  void aReadOnlyCaptureIsKeptUnlessForcedAndThenStaysReadOnly() throws IOException {
    Path file = withMode(Files.copy(CAPTURE, folder.resolve("gpu.json")), "r--r-----");

    Cli.assertBadInput(Cli.run("capture --output", file), "read-only");
    assertThat(Files.mismatch(file, CAPTURE)).isEqualTo(-1);

    TestBed.LAVAPIPE.select();
    Cli.run("capture --force --output", file).requireSuccess();
    assertThat(Files.readString(file)).contains("llvmpipe");
    assertThat(mode(file)).isEqualTo("r--r-----");
  }

  @Test
  void aCaptureOrAnEmptyFileIsReplacedAndKeepsItsMode() throws IOException {
    for (Path file :
        new Path[] {
          Files.copy(CAPTURE, folder.resolve("old")), Files.createFile(folder.resolve("empty"))
        }) {
      new CaptureOutput(withMode(file, "rw-rw----").toString(), false).write(NEW);

      assertThat(Files.readAllBytes(file)).isEqualTo(NEW);
      assertThat(mode(file)).isEqualTo("rw-rw----");
    }
  }

  @Test
  void aLinkToAFileThatIsNotThereYetStaysALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("gpus/a.json"));

    new CaptureOutput(link.toString(), false).write(NEW);

    assertThat(Files.isSymbolicLink(link)).isTrue();
    assertThat(Files.readAllBytes(folder.resolve("gpus/a.json"))).isEqualTo(NEW);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/newdir/", "/newdir/.", "/newdir/..", ""})
  void aFoldersNameNeverBecomesAFile(String name) {
    Cli.assertBadInput(Cli.run("capture --force --output", folder + name), "it is a folder");
    assertThat(folder.toFile().list()).isEmpty();
  }
}
