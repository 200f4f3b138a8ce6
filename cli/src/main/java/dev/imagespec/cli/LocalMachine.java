package dev.imagespec.cli;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.guard.ChildJob;
import dev.imagespec.internal.guard.GuardHost;
import dev.imagespec.internal.guard.GuardedGpus;
import dev.imagespec.internal.resolve.TargetResolver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * This machine's GPUs. The driver runs in a child JVM, so that its crash cannot take the command
 * down.
 */
final class LocalMachine implements AutoCloseable {
  private @Nullable GuardedGpus guard;

  /** Returns the GPUs, with the best first. The first call starts the child JVM. */
  List<Device> gpus(TimeoutOption timeout) {
    return guard(timeout.duration()).list();
  }

  /** Returns the best GPU whose name contains the given text. */
  Device gpu(String partOfName, TimeoutOption timeout) {
    return TargetResolver.pick(gpus(timeout), partOfName);
  }

  /** Runs a job on a GPU inside the child JVM, and returns the job's result. */
  String run(
      Class<? extends ChildJob> job, Device gpu, TimeoutOption timeout, IntConsumer progress) {
    return guard(timeout.duration()).run(job, gpu, progress);
  }

  private GuardedGpus guard(Duration timeout) {
    guard = guard == null ? new GuardedGpus(new CommandHost(), timeout) : guard;
    return guard;
  }

  @Override
  public void close() {
    if (guard != null) {
      guard.close();
    }
  }

  /** Starts the child JVM from the same jars as the command. */
  private static final class CommandHost implements GuardHost {
    @Override
    public List<String> classPath(Path folder) {
      return Stream.of("java.class.path", "jdk.module.path")
          .map(property -> System.getProperty(property, ""))
          .filter(path -> !path.isEmpty())
          .toList();
    }

    @Override
    public String timeoutOption() {
      return TimeoutOption.OPTION;
    }
  }
}
