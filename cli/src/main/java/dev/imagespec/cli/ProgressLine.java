package dev.imagespec.cli;

import dev.imagespec.Format;
import java.util.concurrent.TimeUnit;

/** One line that counts what is done, shown on a terminal and nowhere else. Thread-safe. */
final class ProgressLine implements AutoCloseable {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(50);

  private final String label;
  private final String things;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private final boolean shown = System.console() != null;

  private long lastShown;
  private int width;

  /** Its line reads "LABEL: 3 of 40 THINGS". */
  ProgressLine(String label, String things) {
    this.label = label;
    this.things = things;
  }

  synchronized void show(int done, int total) {
    if (done >= total) {
      close();
    } else if (shown && (width == 0 || System.nanoTime() - lastShown > PAUSE)) {
      String line = label + ": " + done + " of " + total + " " + things;
      width = Math.max(width, line.length());
      lastShown = System.nanoTime();
      System.err.print("\r" + line + " ".repeat(width - line.length()));
    }
  }

  /** For work that goes through every format. */
  void showFormats(int done) {
    show(done, Format.values().length);
  }

  /** Wipes the line, so that a result or an error starts on a clean one. */
  @Override
  public synchronized void close() {
    if (width > 0) {
      System.err.print("\r" + " ".repeat(width) + "\r");
      width = 0;
    }
  }
}
