package dev.imagespec.agent.calls;

import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, numbered as in C, whichever overload of LWJGL they came through. */
public final class CallArguments {
  final NativeMemory memory;
  private final long[] values;
  private final @Nullable Object @Nullable [] objects;
  private final int omittedCount;

  /**
   * Takes the arguments of an LWJGL method.
   *
   * @param values each number, handle or address; 0 for a Java array
   * @param objects null unless the method takes a Java array. Then it has every argument that is an
   *     object, at that argument's index.
   */
  public CallArguments(
      ObservedCommand command,
      NativeMemory memory,
      long[] values,
      @Nullable Object @Nullable [] objects) {
    this.memory = memory;
    this.values = values;
    this.objects = objects;
    omittedCount = objects == null ? -1 : command.omittedCount;
  }

  /** Returns a number, a handle or an address. */
  long get(int index) {
    return index == omittedCount ? length(object(index + 1)) : values[javaIndex(index)];
  }

  /** Returns a 32-bit argument. */
  int getInt(int index) {
    return (int) get(index);
  }

  /** Whether an argument that points to an array is NULL. */
  boolean isNull(int index) {
    return get(index) == 0 && object(index) == null;
  }

  /** Starts to read the struct that an argument points to, after its sType and pNext. */
  StructMemberReader body(int index) {
    return StructMemberReader.body(memory, get(index));
  }

  /** Returns an element of an array of 32-bit values. */
  int intElement(int index, int element) {
    return object(index) instanceof int[] array
        ? array[element]
        : memory.intAt(get(index) + (long) Integer.BYTES * element);
  }

  /** Returns an element of an array of non-dispatchable handles, such as a call's result. */
  long handle(int index, int element) {
    return object(index) instanceof long[] array
        ? array[element]
        : memory.longAt(get(index) + (long) Long.BYTES * element);
  }

  /** Returns an element of an array of dispatchable handles. */
  long pointer(int index, int element) {
    return StructMemberReader.at(memory, get(index)).skipPointers(element).nextPointer();
  }

  private @Nullable Object object(int index) {
    return objects == null ? null : objects[javaIndex(index)];
  }

  private int javaIndex(int index) {
    return omittedCount >= 0 && index > omittedCount ? index - 1 : index;
  }

  /** Returns the length of a Java array or of one of LWJGL's struct buffers. */
  private static int length(@Nullable Object elements) {
    if (elements == null) {
      return 0;
    } else if (elements.getClass().isArray()) {
      return Array.getLength(elements);
    }
    try {
      return (int) elements.getClass().getMethod("remaining").invoke(elements);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
