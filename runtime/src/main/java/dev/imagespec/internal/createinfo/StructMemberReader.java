package dev.imagespec.internal.createinfo;

/** Reads the members of a native struct in their order, each at its natural alignment. */
public final class StructMemberReader {
  private final NativeMemory memory;
  private final long start;
  private long offset;

  private StructMemberReader(NativeMemory memory, long start, long offset) {
    this.memory = memory;
    this.start = start;
    this.offset = offset;
  }

  /** From the first member of a struct, or the first element of an array. */
  public static StructMemberReader at(NativeMemory memory, long address) {
    return new StructMemberReader(memory, address, 0);
  }

  /** From the member after sType and pNext. */
  public static StructMemberReader body(NativeMemory memory, long struct) {
    return new StructMemberReader(memory, struct, 2L * memory.pointerSize());
  }

  public int nextInt() {
    return memory.intAt(advance(Integer.BYTES));
  }

  /** A 32-bit mask. */
  long nextMask() {
    return Integer.toUnsignedLong(nextInt());
  }

  /** A 64-bit number, or a non-dispatchable handle. */
  public long nextLong() {
    return memory.longAt(advance(Long.BYTES));
  }

  public long nextPointer() {
    return memory.pointerSize() == Long.BYTES ? nextLong() : nextMask();
  }

  private long advance(int bytes) {
    long aligned = (offset + bytes - 1) & -bytes;
    offset = aligned + bytes;
    return start + aligned;
  }
}
