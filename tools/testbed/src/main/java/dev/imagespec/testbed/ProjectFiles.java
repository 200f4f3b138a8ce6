package dev.imagespec.testbed;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Finds the project's own files, and the reference files that are kept outside the repository. */
public final class ProjectFiles {
  private ProjectFiles() {}

  /** Returns a file by its path below the root of the repository. */
  public static Path file(String relative) {
    return Path.of(System.getProperty("imagespec.root", ".."))
        .resolve(relative)
        .toAbsolutePath()
        .normalize();
  }

  /**
   * Returns a file by its path from the folder of Khronos files, such as "vk.xml" or "../gpuinfo".
   * {@link Prerequisites} says what happens to the test if the file is missing.
   */
  public static Path khronos(String relative) {
    Path file =
        Path.of(System.getProperty("imagespec.khronos", "khronos"))
            .resolve(relative)
            .toAbsolutePath()
            .normalize();
    return Prerequisites.sharedFile(file);
  }

  /** Returns a shipped module's jar. Only integration tests run after it is packaged. */
  public static Path jar(String module) {
    return file(
        module
            + "/target/imagespec-"
            + module
            + "-"
            + System.getProperty("imagespec.version")
            + ".jar");
  }

  /** Returns the entries of the test's own class path whose file names match a pattern. */
  public static String classPath(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().matches(pattern))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
