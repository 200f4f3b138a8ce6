package dev.imagespec.cli.run.process;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request. While this is open, such a signal does not end the JVM
 * at once, so the command can end the program and write what it has decided so far.
 */
public final class StopSignal implements AutoCloseable {
  /** After this long, the JVM ends even if the command is stuck, perhaps on a full pipe. */
  private static final int MOST_SECONDS_TO_FINISH = 60;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::awaitFinish, "imagespec stop");
  private volatile boolean received;

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean wasReceived() {
    return received;
  }

  private void awaitFinish() {
    received = true;
    try {
      finished.await(MOST_SECONDS_TO_FINISH, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running, and the latch has just released it.
    }
  }
}
