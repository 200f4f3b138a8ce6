package dev.imagespec.internal.guard;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * The temporary folder of one child JVM, into which LWJGL unpacks its native libraries. Each child
 * has its own, so that parallel builds do not overwrite each other's libraries.
 */
final class ChildFolder {
  /** The system property that tells LWJGL where to unpack. */
  static final String EXTRACT_PATH = "org.lwjgl.system.SharedLibraryExtractPath";

  private static final String PREFIX = "imagespec-local";

  private ChildFolder() {}

  /** Creates one inside the folder that the user chose for LWJGL, or else the temporary folder. */
  static Path create() throws IOException {
    String chosen = System.getProperty(EXTRACT_PATH, "");
    return chosen.isEmpty()
        ? Files.createTempDirectory(PREFIX)
        : Files.createTempDirectory(Files.createDirectories(Path.of(chosen)), PREFIX);
  }

  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException stillInUse) {
      // A temporary file that stays behind is no reason to fail the user's build.
    }
  }
}
