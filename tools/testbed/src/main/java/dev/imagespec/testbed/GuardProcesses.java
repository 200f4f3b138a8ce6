package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Watches the child JVMs that guard a driver, found by the temporary folder of their parent. */
public final class GuardProcesses {
  private GuardProcesses() {}

  /** Starts a command that the test will stop. Its stderr joins its stdout. */
  public static Process start(Command command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command.words())
            .directory(command.folder().toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(command.environment());
    return builder.start();
  }

  /** An orphan that has ended stays listed until something reaps it, but has no command line. */
  private static List<ProcessHandle> children(Path temporary) {
    String folder = temporary.resolve("imagespec-local").toString();
    return ProcessHandle.allProcesses()
        .filter(p -> p.info().commandLine().orElse("").contains(folder))
        .toList();
  }

  /** Waits until a child has loaded a library with these letters in its name. */
  public static void awaitLibrary(Path temporary, String name) {
    await(
        "a child loads " + name,
        () -> children(temporary).stream().anyMatch(child -> mappings(child).contains(name)));
  }

  /** Waits until no child is left, nor the shell that removes its folder. */
  public static void awaitNoChild(Path temporary) {
    await("the child ends", () -> children(temporary).isEmpty());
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
