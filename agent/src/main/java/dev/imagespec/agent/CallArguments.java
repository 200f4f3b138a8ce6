package dev.imagespec.agent;

import dev.imagespec.internal.createinfo.NativeMemory;
import org.jspecify.annotations.Nullable;

/** The arguments of one call as C has them, whichever overload they came through. */
final class CallArguments {
  private final ProgramLwjgl lwjgl;
  private final @Nullable Object[] values;

  CallArguments(ProgramLwjgl lwjgl, @Nullable Object[] values) {
    this.lwjgl = lwjgl;
    this.values = values;
  }

  NativeMemory memory() {
    return lwjgl;
  }

  /** A number, a handle or an address. */
  long get(int index) {
    Object value = values[index];
    if (value instanceof Number number) {
      return number.longValue();
    }
    return value == null ? 0 : lwjgl.addressOf(value);
  }

  /** The handle that the call has written through an argument. */
  long written(int index) {
    return values[index] instanceof long[] array ? array[0] : lwjgl.longAt(get(index));
  }
}
