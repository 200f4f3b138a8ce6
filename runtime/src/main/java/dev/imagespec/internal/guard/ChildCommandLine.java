package dev.imagespec.internal.guard;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Builds the child JVM's command line, and decides which of the parent's settings it inherits. */
final class ChildCommandLine {
  /**
   * The options that the child inherits: the library path, and the upper limits on memory. Without
   * those limits the child may not fit into a container in which its parent runs. Initial sizes
   * such as -Xms are not inherited, because the child would then take that much memory a second
   * time.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-Xmx.+|-Xss.+|-Djava\\.library\\.path=.*|-XX:[+-]UseCompressed\\w+"
              + "|-XX:(MaxHeapSize|MaxRAM\\w*|MaxMetaspaceSize|MaxDirectMemorySize|ThreadStackSize"
              + "|CompressedClassSpaceSize|ReservedCodeCacheSize|ActiveProcessorCount)=.+");

  /**
   * The child does not get these variables. They may name agents or debug ports meant for the
   * parent.
   */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS");

  private ChildCommandLine() {}

  static Process start(GuardHost host, Path folder) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(host.jvmOptions());
    words.addAll(parentOptions().stream().filter(INHERITED.asMatchPredicate()).toList());
    for (String name : new TreeSet<>(System.getProperties().stringPropertyNames())) {
      if (name.startsWith("org.lwjgl.") && !name.equals(ChildFolder.EXTRACT_PATH)) {
        words.add("-D" + name + "=" + System.getProperty(name));
      }
    }
    words.addAll(
        List.of(
            // With -Xrs, Ctrl-C ends the child at once, even while a driver hangs.
            "-Xrs",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + folder.resolve("crash.log"),
            "--enable-native-access=ALL-UNNAMED",
            "-D" + ChildFolder.EXTRACT_PATH + "=" + folder,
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

  /** Returns this JVM's options, including those that came from {@link #OPTION_VARIABLES}. */
  private static List<String> parentOptions() {
    try {
      return ManagementFactory.getRuntimeMXBean().getInputArguments();
    } catch (LinkageError noManagementModule) {
      return List.of();
    }
  }
}
