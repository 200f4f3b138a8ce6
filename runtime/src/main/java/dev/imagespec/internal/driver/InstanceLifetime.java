package dev.imagespec.internal.driver;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Makes closing an instance wait for running queries, and makes later queries fail cleanly. */
final class InstanceLifetime {
  private static final int CLOSED = 1 << 30;

  /**
   * The number of calls that are inside the driver, plus {@link #CLOSED} once closing has begun.
   */
  private final AtomicInteger state = new AtomicInteger();

  void enter() {
    if (state.incrementAndGet() >= CLOSED) {
      exit();
      throw new IllegalStateException("this GPU's Vulkan instance is closed");
    }
  }

  void exit() {
    state.decrementAndGet();
  }

  boolean isOpen() {
    return state.get() < CLOSED;
  }

  /** Waits for running calls, and returns whether this call was the one that closed it. */
  boolean close() {
    boolean wasOpen = state.getAndUpdate(s -> s | CLOSED) < CLOSED;
    while (wasOpen && state.get() != CLOSED) {
      LockSupport.parkNanos(10_000);
    }
    return wasOpen;
  }
}
