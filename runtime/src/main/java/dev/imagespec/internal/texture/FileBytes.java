package dev.imagespec.internal.texture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A file's bytes by offset, through a small window, so that no read depends on the file's size. */
final class FileBytes {
  /** Room for a header, the index of 15 levels, a format descriptor and the usual metadata. */
  static final int WINDOW = 1024;

  private final @Nullable FileChannel file;
  private final long size;
  private final ByteBuffer window;
  private long start;

  FileBytes(ByteBuffer whole) {
    file = null;
    size = whole.remaining();
    window = whole.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  FileBytes(FileChannel file, long size) {
    this.file = file;
    this.size = size;
    window = ByteBuffer.allocate(WINDOW).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  }

  long size() {
    return size;
  }

  void order(ByteOrder order) {
    window.order(order);
  }

  boolean holds(long offset, long length) {
    return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
  }

  /** Refuses a part that the header places outside the file. Both numbers are unsigned. */
  void require(long offset, long length, String part) throws UnreadableTextureException {
    if (!holds(offset, length)) {
      throw new UnreadableTextureException(
          "the file is truncated or damaged: it has "
              + size
              + " bytes, but "
              + part
              + " needs "
              + Long.toUnsignedString(length)
              + " from byte "
              + Long.toUnsignedString(offset));
    }
  }

  void requireLevel(long offset, long length, int level) throws UnreadableTextureException {
    if (!holds(offset, length)) {
      require(offset, length, "level " + level);
    }
  }

  int u8(long offset) throws UnreadableTextureException {
    return window.get(reach(offset, 1)) & 0xff;
  }

  int bits32(long offset) throws UnreadableTextureException {
    return window.getInt(reach(offset, Integer.BYTES));
  }

  long u32(long offset) throws UnreadableTextureException {
    return Integer.toUnsignedLong(bits32(offset));
  }

  long u64(long offset) throws UnreadableTextureException {
    return window.getLong(reach(offset, Long.BYTES));
  }

  /** A size or a count, which Vulkan's bindings take as an int. */
  int count(long offset, String what) throws UnreadableTextureException {
    int value = bits32(offset);
    if (value < 0) {
      throw new UnreadableTextureException(
          "its " + what + ", " + Integer.toUnsignedString(value) + ", overflows");
    }
    return value;
  }

  /** A few bytes, one to a character; fewer where the file ends. */
  String text(long offset, int most) throws UnreadableTextureException {
    byte[] text = new byte[(int) Math.min(most, size - offset)];
    window.get(reach(offset, text.length), text);
    return new String(text, ISO_8859_1);
  }

  /** Brings some bytes into the window, and gives their place in it. */
  private int reach(long offset, int length) throws UnreadableTextureException {
    require(offset, length, "its header");
    if (file != null && (offset < start || offset + length > start + window.limit())) {
      start = offset;
      window.clear();
      try {
        while (window.position() < length) {
          if (file.read(window, start + window.position()) < 0) {
            throw new UnreadableTextureException("the file was truncated while it was read");
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      window.flip();
    }
    return (int) (offset - start);
  }
}
