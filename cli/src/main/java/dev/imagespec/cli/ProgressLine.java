package dev.imagespec.cli;

import dev.imagespec.Format;
import java.util.concurrent.TimeUnit;

/**
 * A line on stderr that counts the work done so far. It is shown only on a terminal. This class is
 * thread-safe.
 */
final class ProgressLine implements AutoCloseable {
  private static final long NANOS_BETWEEN_UPDATES = TimeUnit.MILLISECONDS.toNanos(50);

  private final String label;
  private final String things;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private final boolean shown = System.console() != null;

  private long lastShown;
  private int width;

  /** Creates a line that will read "LABEL: 3 of 40 THINGS". */
  ProgressLine(String label, String things) {
    this.label = label;
    this.things = things;
  }

  synchronized void show(int done, int total) {
    if (done >= total) {
      close();
    } else {
      show(label, done, total);
    }
  }

  /** Shows the line with another label, for work whose steps have names. */
  synchronized void show(String stepLabel, int done, int total) {
    if (shown && (width == 0 || System.nanoTime() - lastShown > NANOS_BETWEEN_UPDATES)) {
      String line = stepLabel + ": " + done + " of " + total + " " + things;
      width = Math.max(width, line.length());
      lastShown = System.nanoTime();
      System.err.print("\r" + line + " ".repeat(width - line.length()));
    }
  }

  /** Shows the progress of work that goes through every format. */
  void showFormats(int done) {
    show(done, Format.values().length);
  }

  /** Erases the line, so that a result or an error starts on an empty one. */
  @Override
  public synchronized void close() {
    if (width > 0) {
      System.err.print("\r" + " ".repeat(width) + "\r");
      width = 0;
    }
  }
}
