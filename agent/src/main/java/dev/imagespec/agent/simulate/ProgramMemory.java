package dev.imagespec.agent.simulate;

import dev.imagespec.agent.simulate.LwjglReflection.StaticMethod;
import dev.imagespec.internal.createinfo.NativeMemory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads, writes and allocates the native memory of a 64-bit program. */
final class ProgramMemory implements NativeMemory {
  static final int POINTER_BYTES = 8;

  /** The offset of {@code pNext} in a struct that begins with {@code sType}. */
  static final int NEXT = 8;

  /** The offset of the member that follows {@code pNext}. */
  static final int BODY = 16;

  /** No real pNext chain is this long, so a longer one runs in a circle. */
  private static final int LONGEST_CHAIN = 1024;

  private final StaticMethod wrap;
  private final StaticMethod decode;
  private final StaticMethod calloc;
  private final StaticMethod free;

  ProgramMemory(LwjglReflection lwjgl) throws ReflectiveOperationException {
    if (!lwjgl.constant("system.Pointer", "POINTER_SIZE").equals(POINTER_BYTES)) {
      throw new IllegalStateException("the simulation needs a 64-bit JVM");
    }
    wrap = lwjgl.method("system.MemoryUtil", "memByteBuffer", long.class, int.class);
    decode = lwjgl.method("system.MemoryUtil", "memUTF8", long.class);
    // The C library's allocator keeps our memory out of the program's own reports of leaks.
    calloc = lwjgl.method("system.libc.LibCStdlib", "ncalloc", long.class, long.class);
    free = lwjgl.method("system.libc.LibCStdlib", "nfree", long.class);
  }

  /** Returns a view of some bytes, in the native byte order. */
  ByteBuffer bytes(long address, int size) {
    return wrap.get(ByteBuffer.class, address, size);
  }

  @Override
  public int intAt(long address) {
    return bytes(address, Integer.BYTES).getInt(0);
  }

  @Override
  public long longAt(long address) {
    return bytes(address, Long.BYTES).getLong(0);
  }

  @Override
  public int pointerSize() {
    return POINTER_BYTES;
  }

  String stringAt(long address) {
    return decode.get(String.class, address);
  }

  void putInt(long address, int value) {
    bytes(address, Integer.BYTES).putInt(0, value);
  }

  void putLong(long address, long value) {
    bytes(address, Long.BYTES).putLong(0, value);
  }

  /** Returns the addresses of the structs that are chained to a struct. */
  List<Long> chainedTo(long struct) {
    List<Long> chain = new ArrayList<>();
    for (long next = longAt(struct + NEXT);
        next != 0 && chain.size() < LONGEST_CHAIN;
        next = longAt(next + NEXT)) {
      chain.add(next);
    }
    return chain;
  }

  /** Allocates bytes that are all zero. */
  Allocation allocate(long size) {
    long address = calloc.get(Long.class, 1L, Math.max(size, 1));
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate " + size + " bytes of native memory");
    }
    return new Allocation(address, free);
  }

  /** Native memory that is freed when it is closed. */
  record Allocation(long address, StaticMethod free) implements AutoCloseable {
    @Override
    public void close() {
      free.run(address);
    }
  }
}
