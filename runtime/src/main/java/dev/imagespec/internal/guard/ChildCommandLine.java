package dev.imagespec.internal.guard;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The child's folder and command line, and which of its parent's settings it inherits. */
final class ChildCommandLine {
  static final String EXTRACT_PATH = "org.lwjgl.system.SharedLibraryExtractPath";

  /**
   * Limits, without which a JVM may not fit where its parent does, and where libraries are. Sizes
   * to start with stay behind, since they would take as much again as the parent has.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-Xmx.+|-Xss.+|-Djava\\.library\\.path=.*|-XX:[+-]UseCompressed\\w+"
              + "|-XX:(MaxHeapSize|MaxRAM\\w*|MaxMetaspaceSize|MaxDirectMemorySize|ThreadStackSize"
              + "|CompressedClassSpaceSize|ReservedCodeCacheSize|ActiveProcessorCount)=.+");

  /** They may hold agents and debug ports that were meant for the parent. */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS");

  private ChildCommandLine() {}

  /** A folder of its own keeps parallel builds from unpacking natives over each other's. */
  static Path folder() throws IOException {
    String chosen = System.getProperty(EXTRACT_PATH, "");
    return chosen.isEmpty()
        ? Files.createTempDirectory("imagespec-local")
        : Files.createTempDirectory(Files.createDirectories(Path.of(chosen)), "imagespec-local");
  }

  static Process start(GuardHost host, Path folder) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(host.jvmOptions());
    words.addAll(parentOptions().stream().filter(INHERITED.asMatchPredicate()).toList());
    for (String name : new TreeSet<>(System.getProperties().stringPropertyNames())) {
      if (name.startsWith("org.lwjgl.") && !name.equals(EXTRACT_PATH)) {
        words.add("-D" + name + "=" + System.getProperty(name));
      }
    }
    words.addAll(
        List.of(
            // Ctrl-C then ends it at once, without waiting for a driver that hangs.
            "-Xrs",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + folder.resolve("crash.log"),
            "--enable-native-access=ALL-UNNAMED",
            "-D" + EXTRACT_PATH + "=" + folder,
            "-cp",
            String.join(File.pathSeparator, host.classPath(folder)),
            GpuServer.class.getName(),
            folder.toString()));
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    for (String variable : OPTION_VARIABLES) {
      if (System.getenv(variable) != null) {
        builder.environment().remove(variable);
      }
    }
    return builder.start();
  }

  /** Those from the variables above are among them. */
  private static List<String> parentOptions() {
    try {
      return ManagementFactory.getRuntimeMXBean().getInputArguments();
    } catch (LinkageError noManagementModule) {
      return List.of();
    }
  }

  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException stillInUse) {
      // A temporary file that stays behind is no reason to fail.
    }
  }
}
