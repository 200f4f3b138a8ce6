package dev.imagespec.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Where the project's own files and other people's reference files lie. */
public final class ProjectFiles {
  private ProjectFiles() {}

  public static Path file(String relative) {
    return Path.of(System.getProperty("imagespec.root", ".."))
        .resolve(relative)
        .toAbsolutePath()
        .normalize();
  }

  /** A file at or near the folder of Khronos files. The test is skipped if it is not there. */
  public static Path khronos(String relative) {
    Path file =
        Path.of(System.getProperty("imagespec.khronos", "khronos"))
            .resolve(relative)
            .toAbsolutePath()
            .normalize();
    assumeTrue(Files.exists(file), "no Khronos files; name their folder with -Dimagespec.khronos");
    return file;
  }

  /** A shipped module's jar, once it is packaged. */
  public static Path jar(String module) {
    return file(
        module
            + "/target/imagespec-"
            + module
            + "-"
            + System.getProperty("imagespec.version")
            + ".jar");
  }

  /** The entries of the test's own class path whose file names match a pattern. */
  public static String classPath(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().matches(pattern))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
