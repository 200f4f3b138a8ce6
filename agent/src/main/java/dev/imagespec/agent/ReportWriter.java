package dev.imagespec.agent;

import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.report.ImageReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Keeps the report on disk close to what was seen, since a driver's crash runs no exit hook. */
final class ReportWriter {
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A slow report waits this many times its own duration, to leave the cores to the game. */
  private static final int PATIENCE = 4;

  private static final long LONGEST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final ImageObserver observer;
  private final Path folder;
  private long written;

  ReportWriter(ImageObserver observer, Path folder) {
    this.observer = observer;
    this.folder = folder;
  }

  void start() {
    Thread thread = new Thread(this::writeNowAndThen, "imagespec report");
    thread.setDaemon(true);
    thread.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> write(true), "imagespec last report"));
  }

  private void writeNowAndThen() {
    long pause = PAUSE_NANOS;
    try {
      while (true) {
        TimeUnit.NANOSECONDS.sleep(Math.max(PAUSE_NANOS, Math.min(pause, LONGEST_PAUSE_NANOS)));
        long start = System.nanoTime();
        write(false);
        pause = PATIENCE * (System.nanoTime() - start);
      }
    } catch (InterruptedException e) {
      // The program wants its threads gone; the report at exit is still written.
    }
  }

  private synchronized void write(boolean last) {
    try {
      long changes = observer.changes();
      // A launcher that shares the game's flags, and outlives it, must not wipe its report.
      boolean missing = last && !Files.exists(folder.resolve(ImageReport.JSON));
      if (changes != written || missing || (last && changes == 0 && CallHooks.wereCalled())) {
        observer.writeReport(folder);
        written = changes;
      }
    } catch (Throwable failure) {
      AgentErrorLog.say("cannot write the report into " + folder + ": " + failure);
    }
  }
}
