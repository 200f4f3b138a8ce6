package dev.imagespec.processor.local;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.guard.GuardedGpus;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * This machine's GPUs, for the length of one compilation. If the driver fails, listing or querying
 * them throws a {@link LocalGpuException}.
 */
public final class LocalGpus implements Supplier<List<Device>>, AutoCloseable {
  private final GuardedGpus gpus;

  public LocalGpus(Duration timeout) {
    gpus = new GuardedGpus(new CompilerHost(), timeout);
  }

  @Override
  public List<Device> get() {
    return gpus.list();
  }

  @Override
  public void close() {
    gpus.close();
  }
}
