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

/** This machine's GPUs. No driver is ever loaded into the command's own process. */
final class LocalMachine implements AutoCloseable {
  private @Nullable GuardedGpus guard;

  /** Best first. The child JVM starts with the first call. */
  List<Device> gpus(TimeoutOption timeout) {
    return guard(timeout.duration()).list();
  }

  /** The best GPU that has these letters in its name. */
  Device gpu(String partOfName, TimeoutOption timeout) {
    return TargetResolver.pick(gpus(timeout), partOfName);
  }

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

  /** The child runs from the command's own jars. */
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
