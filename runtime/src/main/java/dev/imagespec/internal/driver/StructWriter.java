package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import java.util.List;
import java.util.function.ToIntFunction;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;

/**
 * Lays out the small structs of a chain on a stack. They are written by offset and not through
 * LWJGL's classes, so a link works whether or not a game's LWJGL is new enough to have its class.
 */
final class StructWriter {
  static final int POINTER = Pointer.POINTER_SIZE;

  /** Where the members after sType and pNext begin. */
  static final int BODY = 2 * POINTER;

  private StructWriter() {}

  /**
   * Allocates a struct and sets its sType and pNext. The caller must fill all the other members.
   */
  static long header(MemoryStack stack, int type, long next, int bodyBytes) {
    long struct = stack.nmalloc(Long.BYTES, BODY + ((bodyBytes + 7) & ~7));
    memPutInt(struct, type);
    memPutAddress(struct + POINTER, next);
    return struct;
  }

  static long zeroed(MemoryStack stack, int type, long next, int bodyBytes) {
    long struct = header(stack, type, next, bodyBytes);
    for (int offset = 0; offset < bodyBytes; offset += Long.BYTES) {
      memPutLong(struct + BODY + offset, 0);
    }
    return struct;
  }

  static long writeWithInt(MemoryStack stack, int type, long next, int value) {
    long struct = header(stack, type, next, Integer.BYTES);
    memPutInt(struct + BODY, value);
    return struct;
  }

  static long writeWithInts(MemoryStack stack, int type, long next, int... values) {
    long struct = header(stack, type, next, values.length * Integer.BYTES);
    for (int i = 0; i < values.length; i++) {
      memPutInt(struct + BODY + (long) i * Integer.BYTES, values[i]);
    }
    return struct;
  }

  static long writeWithLong(MemoryStack stack, int type, long next, long value) {
    long struct = header(stack, type, next, Long.BYTES);
    memPutLong(struct + BODY, value);
    return struct;
  }

  /** Writes a struct whose members are a count and a pointer to that many elements. */
  static long writeWithArray(MemoryStack stack, int type, long next, int count, long elements) {
    long struct = header(stack, type, next, 2 * POINTER);
    memPutInt(struct + BODY, count);
    memPutAddress(struct + BODY + POINTER, elements);
    return struct;
  }

  /** Writes an array of {@code uint32_t}, and returns its address, or NULL if it is empty. */
  static <T> long ints(MemoryStack stack, List<T> items, ToIntFunction<T> valueOf) {
    long array = items.isEmpty() ? 0 : stack.nmalloc(Integer.BYTES, items.size() * Integer.BYTES);
    for (int i = 0; i < items.size(); i++) {
      memPutInt(array + (long) i * Integer.BYTES, valueOf.applyAsInt(items.get(i)));
    }
    return array;
  }
}
