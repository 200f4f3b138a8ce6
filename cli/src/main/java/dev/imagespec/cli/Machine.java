package dev.imagespec.cli;

import dev.imagespec.internal.file.TargetResolver;
import dev.imagespec.internal.guard.GuardedGpus;
import dev.imagespec.internal.guard.Host;
import dev.imagespec.internal.guard.Job;
import dev.imagespec.internal.model.Device;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** This machine's GPUs. No driver is ever loaded into the command's own process. */
final class Machine implements AutoCloseable {
  private @Nullable GuardedGpus guard;

  /** Best first. The child JVM starts with the first call. */
  List<Device> gpus(Timeout timeout) {
    return guard(timeout.duration()).list();
  }

  /** The best GPU that has these letters in its name. */
  Device gpu(String partOfName, Timeout timeout) {
    return TargetResolver.pick(gpus(timeout), partOfName);
  }

  String run(Class<? extends Job> job, Device gpu, Timeout timeout, IntConsumer progress) {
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
  private static final class CommandHost implements Host {
    @Override
    public List<String> classPath(Path folder) {
      return Stream.of("java.class.path", "jdk.module.path")
          .map(property -> System.getProperty(property, ""))
          .filter(path -> !path.isEmpty())
          .toList();
    }

    @Override
    public String timeoutOption() {
      return Timeout.OPTION;
    }
  }
}
