package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Watches the child JVMs in which imagespec loads a driver. Each test gives the parent JVM a
 * temporary folder of its own, and finds the child by that folder in its command line.
 */
public final class GuardProcesses {
  private GuardProcesses() {}

  /** Starts a command that the test will stop itself. Its stderr is merged into its stdout. */
  public static Process start(Command command) throws IOException {
    return command.processBuilder().redirectErrorStream(true).start();
  }

  /**
   * A process that has ended may stay listed as a zombie. It has no command line, so it is not
   * found.
   */
  private static List<ProcessHandle> children(Path temporary) {
    // Only the last two names are compared, because Wine gives the path another beginning.
    Path end = temporary.subpath(temporary.getNameCount() - 2, temporary.getNameCount());
    String folder = end.resolve("imagespec-local").toString();
    return ProcessHandle.allProcesses()
        .filter(p -> p.info().commandLine().orElse("").replace('\\', '/').contains(folder))
        .toList();
  }

  /** Waits until a child has loaded a library whose path contains {@code name}. */
  public static void awaitLibrary(Path temporary, String name) {
    await(
        "a child loads " + name,
        () -> children(temporary).stream().anyMatch(child -> mappings(child).contains(name)));
  }

  /** Waits until every child has ended, and also the shell that removes the child's folder. */
  public static void awaitNoChild(Path temporary) {
    await("the child ends", () -> children(temporary).isEmpty());
  }

  /** Waits until the children's folders are removed from their parent's temporary folder. */
  public static void awaitEmptyFolder(Path temporary) {
    await(temporary + " is empty", () -> requireNonNull(temporary.toFile().list()).length == 0);
  }

  private static String mappings(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), "maps"));
    } catch (IOException ended) {
      return "";
    }
  }

  private static void await(String what, BooleanSupplier condition) {
    for (int tries = 0; tries < 1200 && !condition.getAsBoolean(); tries++) {
      LockSupport.parkNanos(50_000_000);
    }
    assertWithMessage(what).that(condition.getAsBoolean()).isTrue();
  }
}
