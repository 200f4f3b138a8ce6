package dev.imagespec.cli;

import dev.imagespec.Format;
import java.util.function.IntConsumer;

/** One line that counts the formats done, shown on a terminal and nowhere else. */
final class Progress implements IntConsumer {
  private static final int TOTAL = Format.values().length;

  private final String label;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private final boolean shown = System.console() != null;

  Progress(String label) {
    this.label = label;
  }

  @Override
  public void accept(int done) {
    if (shown) {
      String line = label + ": " + done + " of " + TOTAL + " formats";
      System.err.print("\r" + (done < TOTAL ? line : " ".repeat(line.length()) + "\r"));
    }
  }
}
