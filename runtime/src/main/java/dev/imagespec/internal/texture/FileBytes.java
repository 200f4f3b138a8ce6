package dev.imagespec.internal.texture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers and text from a file by their offset. A file on disk is read through a small
 * window, so a large texture takes no longer to read than a small one.
 */
final class FileBytes {
  /** Enough for a header, the index of 15 levels, a format descriptor and the usual metadata. */
  static final int WINDOW_SIZE = 1024;

  /** The open file, or null if the window is the whole file. */
  private final @Nullable FileChannel file;

  private final long size;
  private final ByteBuffer window;
  private long windowOffset;

  FileBytes(ByteBuffer wholeFile) {
    file = null;
    size = wholeFile.remaining();
    window = wholeFile.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  FileBytes(FileChannel file, long size) {
    this.file = file;
    this.size = size;
    window = ByteBuffer.allocate(WINDOW_SIZE).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  }

  long size() {
    return size;
  }

  void setByteOrder(ByteOrder order) {
    window.order(order);
  }

  private boolean contains(long offset, long length) {
    return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
  }

  /**
   * Throws unless a range of bytes lies within the file. The offset and the length are unsigned.
   *
   * @param part what the header says is there, such as "its metadata"
   */
  void require(long offset, long length, String part) throws UnreadableTextureException {
    if (!contains(offset, length)) {
      throw UnreadableTextureException.truncated(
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

  /** Throws unless the bytes of a mip level lie within the file. */
  void requireLevel(long offset, long length, int level) throws UnreadableTextureException {
    if (!contains(offset, length)) {
      require(offset, length, "level " + level);
    }
  }

  int uint8(long offset) throws UnreadableTextureException {
    return window.get(load(offset, 1)) & 0xff;
  }

  int int32(long offset) throws UnreadableTextureException {
    return window.getInt(load(offset, Integer.BYTES));
  }

  long uint32(long offset) throws UnreadableTextureException {
    return Integer.toUnsignedLong(int32(offset));
  }

  /** Reads an unsigned 64-bit number, which is negative in Java if its top bit is set. */
  long uint64(long offset) throws UnreadableTextureException {
    return window.getLong(load(offset, Long.BYTES));
  }

  /**
   * Reads an unsigned 32-bit size or count, and throws if it does not fit the int that LWJGL takes.
   *
   * @param name what the message calls the number, such as "width"
   */
  int count(long offset, String name) throws UnreadableTextureException {
    int value = int32(offset);
    if (value < 0) {
      throw new UnreadableTextureException(
          "its " + name + ", " + Integer.toUnsignedString(value) + ", overflows");
    }
    return value;
  }

  /** Reads a few bytes as one character each. The text is shorter if the file ends first. */
  String text(long offset, int maxLength) throws UnreadableTextureException {
    byte[] text = new byte[(int) Math.min(maxLength, size - offset)];
    window.get(load(offset, text.length), text);
    return new String(text, ISO_8859_1);
  }

  /** Moves the window over a range of bytes if necessary, and returns their index in the window. */
  private int load(long offset, int length) throws UnreadableTextureException {
    require(offset, length, "its header");
    if (file != null
        && (offset < windowOffset || offset + length > windowOffset + window.limit())) {
      windowOffset = offset;
      window.clear();
      try {
        while (window.position() < length) {
          if (file.read(window, windowOffset + window.position()) < 0) {
            window.limit(0);
            throw UnreadableTextureException.truncated("the file was truncated while it was read");
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      window.flip();
    }
    return (int) (offset - windowOffset);
  }
}
