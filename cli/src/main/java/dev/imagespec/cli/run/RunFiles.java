package dev.imagespec.cli.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The logs of the runs, which stay, and a scratch folder, which is removed at the end. */
final class RunFiles implements AutoCloseable {
  private final Path scratch;
  private final Path logs;

  /** The logs go beside the report, or into a temporary folder if there is no report. */
  RunFiles(@Nullable Path report) throws IOException {
    logs =
        report == null
            ? Files.createTempDirectory("imagespec-logs-")
            : Files.createDirectories(report.resolve("runs"));
    for (Path earlier : list(logs)) {
      if (earlier.getFileName().toString().matches("run-\\d+\\.log")) {
        Files.delete(earlier);
      }
    }
    scratch = Files.createTempDirectory("imagespec-run-");
  }

  Path scratch() {
    return scratch;
  }

  Path logs() {
    return logs;
  }

  Path log(int run) {
    return logs.resolve("run-" + run + ".log");
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** A file that Windows still has open stays, which is no reason to fail. */
  @Override
  public void close() {
    remove(scratch.toFile());
    // This removes the folder only if it is empty, because the program never started.
    boolean unused = logs.toFile().delete();
  }

  private static void remove(File file) {
    File[] children = file.listFiles();
    if (children != null) {
      Stream.of(children).forEach(RunFiles::remove);
    }
    boolean unused = file.delete();
  }
}
