package dev.imagespec.testbed;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the drivers, programs and files that a test needs from outside the project.
 *
 * <p>The property {@code imagespec.drivers} decides what happens to the running test. With {@code
 * optional}, the default, it is skipped if something is missing. With {@code required} it fails
 * instead, so that CI cannot pass by testing nothing. With {@code skipped}, every test that needs a
 * driver or a program is skipped.
 *
 * <p>Not every machine has {@code ../shared} or can install from conda-forge. The property {@code
 * imagespec.without} lists those sources, as "shared" and "conda-forge", and then their tests are
 * skipped even under {@code required}.
 */
public final class Prerequisites {
  private static final String MODE = System.getProperty("imagespec.drivers", "optional");
  private static final List<String> UNAVAILABLE_SOURCES =
      List.of(System.getProperty("imagespec.without", "").split(",", -1));

  private Prerequisites() {}

  /** Lets the running test go on only if something from Debian's packages is present. */
  public static void require(boolean present, String what) {
    requireInstalled(present, what, "Debian");
  }

  /** Returns a file that one of Debian's packages installs. */
  public static Path installedFile(Path file) {
    require(Files.exists(file), file.toString());
    return file;
  }

  /** Returns a program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name);
    return found.orElseThrow();
  }

  /** Returns the home of a JDK 25 that is installed beside the JDK that runs the tests. */
  public static Path jdk25() throws IOException {
    try (Stream<Path> siblings =
        Files.list(Path.of(System.getProperty("java.home")).resolve(".."))) {
      Optional<Path> found =
          siblings
              .filter(
                  home ->
                      home.getFileName().toString().matches("(.*\\D)?25(\\D.*)?")
                          && Files.isExecutable(home.resolve("bin/javac")))
              .sorted()
              .findFirst();
      require(found.isPresent(), "JDK 25");
      return found.orElseThrow().normalize();
    }
  }

  /** Returns the folder in which .ci/run keeps what it downloads and builds, between runs. */
  public static Path cacheFolder() {
    String userCache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return userCache.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache", "imagespec")
        : Path.of(userCache, "imagespec");
  }

  /** Returns a file of a conda-forge package, by its path below {@link #cacheFolder}. */
  public static Path fromCondaForge(String relative) {
    Path file = cacheFolder().resolve(relative);
    requireInstalled(Files.exists(file), relative, "conda-forge");
    return file;
  }

  /** Returns one of the reference files by other people, which the repository does not contain. */
  static Path sharedFile(Path file) {
    check(
        Files.exists(file),
        file + " is missing; name the folder of Khronos files with -Dimagespec.khronos",
        "shared");
    return file;
  }

  private static void requireInstalled(boolean present, String what, String source) {
    assumeFalse(MODE.equals("skipped"), "the quick tests use no driver and no outside program");
    check(
        present, what + " is not installed; .ci/install-test-beds gets it from " + source, source);
  }

  private static void check(boolean present, String problem, String source) {
    if (!present && MODE.equals("required") && !UNAVAILABLE_SOURCES.contains(source)) {
      throw new AssertionError(problem);
    }
    assumeTrue(present, problem);
  }
}
