package dev.imagespec.cli.run.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the end of a program's output, which usually says why it failed. */
public final class LogTail {
  private static final int MOST_BYTES = 1 << 16;
  private static final int MOST_LINES = 12;
  private static final int MOST_COLUMNS = 200;
  private static final int FRAMES_PER_TRACE = 2;

  private LogTail() {}

  /**
   * Returns the last lines that are not blank, without terminal control codes. A stack trace keeps
   * only its first frames, so that it does not push out its own message.
   */
  public static List<String> read(Path log) throws IOException {
    String text;
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - MOST_BYTES));
      text =
          new String(
              in.readNBytes(MOST_BYTES),
              System.getProperty("native.encoding", Charset.defaultCharset().name()));
    }
    List<String> lines = new ArrayList<>();
    int frames = 0;
    for (String line : text.lines().map(LogTail::printable).toList()) {
      frames = line.matches("\\s+at .*") ? frames + 1 : 0;
      if (!line.isBlank()
          && frames <= FRAMES_PER_TRACE
          && !line.startsWith("Picked up JAVA_TOOL_OPTIONS:")) {
        lines.add(line.length() > MOST_COLUMNS ? line.substring(0, MOST_COLUMNS) + "..." : line);
      }
    }
    return List.copyOf(lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size()));
  }

  private static String printable(String line) {
    return line.replaceAll("\\e\\[[0-9;?]*[A-Za-z]", "")
        .replace("\t", "  ")
        .replaceAll("\\p{Cc}", "?")
        .stripTrailing();
  }
}
