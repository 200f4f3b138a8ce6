package dev.imagespec.internal.guard;

import dev.imagespec.internal.driver.DriverDevice;
import java.io.IOException;
import java.util.function.IntConsumer;

/**
 * Work that runs inside the child JVM, because it makes too many queries to send one by one. A
 * capture is an example. The class needs a public constructor without parameters.
 */
public interface ChildJob {
  /**
   * Does the work and returns its result as text. Each call of {@code progress} restarts the
   * timeout.
   */
  String run(DriverDevice gpu, IntConsumer progress) throws IOException;
}
