package dev.imagespec.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Opens a JSON file as people and shells really save it. */
public final class TextInput {
  static final int MAX_MEBIBYTES = 64;

  private TextInput() {}

  /**
   * Opens a file at the start of its JSON. Text before that is replaced by blank lines, so that
   * line numbers in messages stay right.
   */
  public static Reader open(Path file, Charset charset) throws IOException {
    long preamble;
    try (Reader text = reader(file, charset)) {
      preamble = preamble(text);
    }
    return new FilterReader(reader(file, charset)) {
      private long left = preamble;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        for (int i = offset; i < offset + count && left > 0; i++, left--) {
          buffer[i] = buffer[i] == '\n' || buffer[i] == '\r' ? buffer[i] : ' ';
        }
        return count;
      }
    };
  }

  private static Reader reader(Path file, Charset charset) throws IOException {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
  }

  /** Returns the encodings that a file may be in, with the most likely one first. */
  public static List<Charset> charsets(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(Files.exists(file) ? "it is not a regular file" : "it does not exist");
    }
    if (Files.size(file) > (long) MAX_MEBIBYTES << 20) {
      throw new IOException(
          "it is larger than " + MAX_MEBIBYTES + " MiB, which no profile or capture is");
    }
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = Arrays.copyOf(in.readNBytes(4), 4);
    }
    // JSON starts with an ASCII character. The zero bytes around it tell UTF-16 and UTF-32 from the
    // other encodings, whether or not there is a byte-order mark.
    if (head[0] == 0 && head[1] == 0 && head[3] != 0) {
      return List.of(Charset.forName("UTF-32BE"));
    } else if (head[0] != 0 && head[2] == 0 && head[3] == 0 && Files.size(file) >= 4) {
      return List.of(Charset.forName("UTF-32LE"));
    } else if (head[0] == (byte) 0xFE || (head[0] == 0 && head[1] != 0)) {
      return List.of(StandardCharsets.UTF_16BE);
    } else if (head[0] == (byte) 0xFF || (head[1] == 0 && head[2] != 0)) {
      return List.of(StandardCharsets.UTF_16LE);
    }
    try (Reader strict = Files.newBufferedReader(file, UTF_8)) {
      strict.transferTo(Writer.nullWriter());
      return List.of(UTF_8);
    } catch (CharacterCodingException e) {
      return head[0] == (byte) 0xEF ? List.of(UTF_8) : codePages();
    }
  }

  /**
   * Returns the legacy code pages to try. Only the names of devices contain text outside ASCII, so
   * a wrong code page changes no verdict. But it can break the JSON, because in the Japanese and
   * Chinese code pages the second byte of a character may look like a backslash.
   */
  private static List<Charset> codePages() {
    return Stream.of("windows-1252", "windows-31j", "GB18030")
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .toList();
  }

  /**
   * Returns the number of characters before the JSON starts. They may be a byte-order mark, or
   * warnings that the Vulkan loader printed.
   */
  private static long preamble(Reader text) throws IOException {
    long mark = 0;
    boolean lineStart = true;
    int previous = 0;
    long position = 0;
    for (int c = text.read(); c >= 0; previous = c, c = text.read(), position++) {
      if (c == '\uFEFF' && position == mark) {
        mark++;
      } else if (previous == '/' && lineStart && (c == '*' || c == '/')) {
        return position - 1;
      } else if (c == '{' && lineStart && previous != '/') {
        return position;
      } else if (c == '\n' || c == '\r') {
        lineStart = true;
      } else if (!Character.isWhitespace(c) && c != '/') {
        lineStart = false;
      }
    }
    return mark;
  }
}
