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
 * What the child tells its parent. Drivers and layers print to the same pipe, from any thread, so a
 * message travels as marked lines that are each short enough to be written in one piece.
 */
record ChildMessage(Kind kind, String text) {
  enum Kind {
    /** The JVM runs, and has touched no native library yet. */
    STARTED,
    PROGRESS,
    REPLY,
    /** LWJGL's own library did not load. */
    NO_NATIVES,
    NO_DRIVER,
    FAILED,
    /** Never sent: the pipe has closed. */
    ENDED
  }

  private static final String MARK = "@imagespec ";
  private static final String MORE = MARK + "+";
  private static final String LAST = MARK + "=";

  /** POSIX lets no other write come between the bytes of one that is this short. */
  private static final int LONGEST_LINE = 512;

  private static final int PIECE = 480;

  void write(OutputStream out) throws IOException {
    String all = Base64.getEncoder().encodeToString((kind + " " + text).getBytes(UTF_8));
    for (int start = 0; start < all.length(); start += PIECE) {
      int end = Math.min(all.length(), start + PIECE);
      String line = "\n" + (end < all.length() ? MORE : LAST) + all.substring(start, end) + "\n";
      out.write(line.getBytes(US_ASCII));
    }
  }

  /** Sorts a stream, up to its end, into messages and the starts of other lines. */
  static void read(InputStream in, Consumer<ChildMessage> messages, Consumer<String> chatter)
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
          sort(line.toString(UTF_8), pieces, messages, chatter);
          line.reset();
        }
      }
    }
    chatter.accept(line.toString(UTF_8));
  }

  private static void sort(
      String line,
      StringBuilder pieces,
      Consumer<ChildMessage> messages,
      Consumer<String> chatter) {
    if (!line.startsWith(MORE) && !line.startsWith(LAST)) {
      chatter.accept(line);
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
