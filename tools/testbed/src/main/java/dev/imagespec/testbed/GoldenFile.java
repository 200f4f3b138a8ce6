package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares generated text with a committed file. {@code -Dimagespec.update} rewrites the file. */
public final class GoldenFile {
  private GoldenFile() {}

  public static void check(Path file, String text) throws IOException {
    if (System.getProperty("imagespec.update") != null) {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, text);
    }
    assertWithMessage("%s (if the change is meant, run the tests with -Dimagespec.update)", file)
        .that(text.replace("\r\n", "\n"))
        .isEqualTo(Files.readString(file));
  }
}
