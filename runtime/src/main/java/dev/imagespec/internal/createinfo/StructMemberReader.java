package dev.imagespec.internal.createinfo;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the members of a native struct in their order, each at its natural alignment. */
public final class StructMemberReader {
  /** No real chain is this long, so a longer one must run in a circle. */
  private static final int MAX_CHAIN_LENGTH = 1024;

  /** {@code VK_MAX_EXTENSION_NAME_SIZE}, which is also the size of a device's name. */
  private static final int MAX_NAME_BYTES = 256;

  private final NativeMemory memory;
  private final long start;
  private long offset;

  private StructMemberReader(NativeMemory memory, long start, long offset) {
    this.memory = memory;
    this.start = start;
    this.offset = offset;
  }

  /** Starts at the first member of a struct, or at the first element of an array. */
  public static StructMemberReader at(NativeMemory memory, long address) {
    return new StructMemberReader(memory, address, 0);
  }

  /** Starts at the member after {@code sType} and {@code pNext}. */
  public static StructMemberReader body(NativeMemory memory, long struct) {
    return new StructMemberReader(memory, struct, 2L * memory.pointerSize());
  }

  /** Finds a link in the {@code pNext} chain of a struct, and starts at that link's body. */
  public static @Nullable StructMemberReader findLink(NativeMemory memory, long struct, int type) {
    long link = next(memory, struct);
    for (int steps = 0; link != 0 && steps < MAX_CHAIN_LENGTH; steps++) {
      if (memory.intAt(link) == type) {
        return body(memory, link);
      }
      link = next(memory, link);
    }
    return null;
  }

  /** Returns the {@code pNext} of a struct. */
  public static long next(NativeMemory memory, long struct) {
    return at(memory, struct).skipInts(1).nextPointer();
  }

  /** Reads a UTF-8 name that ends in a zero byte. */
  public static String nameAt(NativeMemory memory, long address) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (long at = address; at < address + MAX_NAME_BYTES; at++) {
      // An aligned word never reaches into another page, which might not be mapped.
      int inWord = (int) (at & 3);
      int position = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? inWord : 3 - inWord;
      int value = (memory.intAt(at - inWord) >> (Byte.SIZE * position)) & 0xff;
      if (value == 0) {
        break;
      }
      bytes.write(value);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  public int nextInt() {
    return memory.intAt(advance(Integer.BYTES, 1));
  }

  /** Reads a 32-bit mask, without extending its sign. */
  public long nextMask() {
    return Integer.toUnsignedLong(nextInt());
  }

  /** Reads a 64-bit number or a non-dispatchable handle. */
  public long nextLong() {
    return memory.longAt(advance(Long.BYTES, 1));
  }

  /** Reads a pointer, a dispatchable handle or a {@code size_t}. */
  public long nextPointer() {
    return memory.pointerSize() == Long.BYTES ? nextLong() : nextMask();
  }

  /** Passes over 32-bit members without reading them, and returns this reader. */
  public StructMemberReader skipInts(int count) {
    advance(Integer.BYTES, count);
    return this;
  }

  /** Passes over 64-bit members without reading them, and returns this reader. */
  public StructMemberReader skipLongs(int count) {
    advance(Long.BYTES, count);
    return this;
  }

  /** Passes over pointers without reading them, and returns this reader. */
  public StructMemberReader skipPointers(int count) {
    advance(memory.pointerSize(), count);
    return this;
  }

  /**
   * Returns the address after a struct that has been read to its end and that has a 64-bit member.
   * In an array, the next element begins there.
   */
  public long end() {
    return advance(Long.BYTES, 0);
  }

  private long advance(int bytes, int count) {
    long aligned = (offset + bytes - 1) & -bytes;
    offset = aligned + (long) bytes * count;
    return start + aligned;
  }
}
