package dev.imagespec.cli;

import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.driver.Instance;
import dev.imagespec.internal.file.TargetResolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This machine's GPUs. Vulkan is loaded only if they are asked for. */
final class Machine implements AutoCloseable {
  private @Nullable Instance instance;

  /** Best first. */
  List<Driver> gpus() {
    instance = instance == null ? Instance.open() : instance;
    return instance.gpus();
  }

  Driver gpu(String partOfName) {
    return TargetResolver.pick(gpus(), partOfName);
  }

  @Override
  public void close() {
    if (instance != null) {
      instance.close();
    }
  }
}
