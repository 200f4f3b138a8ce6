package dev.imagespec.internal.guard;

import dev.imagespec.internal.driver.DriverDevice;
import java.io.IOException;
import java.util.function.IntConsumer;

/**
 * Work of too many queries to send one by one, which therefore runs inside the child. It needs a
 * public constructor without parameters.
 */
public interface ChildJob {
  /** Returns the result as text. Each step of progress gives the driver its time limit anew. */
  String run(DriverDevice gpu, IntConsumer progress) throws IOException;
}
