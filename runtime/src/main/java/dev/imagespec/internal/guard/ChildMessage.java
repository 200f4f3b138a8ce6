package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.function.Consumer;

/**
 * A message from the child JVM to its parent.
 *
 * <p>Drivers and layers print to the same pipe, from any thread and at any time. So a message is
 * encoded in Base64 and split into marked lines, each short enough that nothing else can be written
 * into the middle of it. A line starts with "@imagespec +" if more of the message follows, and with
 * "@imagespec =" if it is the last.
 */
record ChildMessage(Kind kind, String text) {
  enum Kind {
    /** The JVM is running, and has not loaded any native library yet. */
    STARTED,
    PROGRESS,
    REPLY,
    /** LWJGL's own library did not load. */
    NO_NATIVES,
    NO_DRIVER,
    FAILED,
    /** The pipe has closed. The child never sends this; the parent adds it to its own queue. */
    ENDED
  }

  private static final String MARK = "@imagespec ";
  private static final String MORE = MARK + "+";
  private static final String LAST = MARK + "=";

  /** POSIX guarantees that a write to a pipe of at most this many bytes is not interleaved. */
  private static final int LONGEST_LINE = 512;

  private static final int CHARACTERS_PER_LINE = 480;

  void write(OutputStream out) throws IOException {
    String all = Base64.getEncoder().encodeToString((kind + " " + text).getBytes(UTF_8));
    for (int start = 0; start < all.length(); start += CHARACTERS_PER_LINE) {
      int end = Math.min(all.length(), start + CHARACTERS_PER_LINE);
      String line = "\n" + (end < all.length() ? MORE : LAST) + all.substring(start, end) + "\n";
      out.write(line.getBytes(US_ASCII));
    }
  }

  /**
   * Reads a stream to its end, and separates the messages from all other lines. Those are cut to
   * {@link #LONGEST_LINE} bytes.
   */
  static void read(InputStream in, Consumer<ChildMessage> messages, Consumer<String> otherLines)
      throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    StringBuilder pieces = new StringBuilder();
    byte[] buffer = new byte[1 << 16];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      for (int start = 0, end = 0; start < count; start = ++end) {
        while (end < count && buffer[end] != '\n') {
          end++;
        }
        line.write(buffer, start, Math.min(end - start, LONGEST_LINE - line.size()));
        if (end < count) {
          acceptLine(line.toString(UTF_8), pieces, messages, otherLines);
          line.reset();
        }
      }
    }
    otherLines.accept(line.toString(UTF_8));
  }

  private static void acceptLine(
      String line,
      StringBuilder pieces,
      Consumer<ChildMessage> messages,
      Consumer<String> otherLines) {
    if (!line.startsWith(MORE) && !line.startsWith(LAST)) {
      otherLines.accept(line);
      return;
    }
    pieces.append(line, MORE.length(), line.length());
    if (line.startsWith(LAST)) {
      String[] parts =
          new String(Base64.getDecoder().decode(pieces.toString()), UTF_8).split(" ", 2);
      pieces.setLength(0);
      messages.accept(new ChildMessage(Kind.valueOf(parts[0]), parts[1]));
    }
  }
}
