package dev.imagespec.agent;

import static java.lang.invoke.MethodType.methodType;

import dev.imagespec.internal.createinfo.NativeMemory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** The program's own LWJGL, as the wrapped class sees it, whatever its version and loader. */
record ProgramLwjgl(
    MethodHandle getInt, MethodHandle getLong, MethodHandle address, int pointerSize)
    implements NativeMemory {

  static ProgramLwjgl seenBy(MethodHandles.Lookup caller) throws ReflectiveOperationException {
    Class<?> memory = caller.findClass("org.lwjgl.system.MemoryUtil");
    Class<?> pointer = caller.findClass("org.lwjgl.system.Pointer");
    return new ProgramLwjgl(
        caller.findStatic(memory, "memGetInt", methodType(int.class, long.class)),
        caller.findStatic(memory, "memGetLong", methodType(long.class, long.class)),
        caller
            .findVirtual(pointer, "address", methodType(long.class))
            .asType(methodType(long.class, Object.class)),
        pointer.getField("POINTER_SIZE").getInt(null));
  }

  @Override
  public int intAt(long at) {
    try {
      return (int) getInt.invokeExact(at);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public long longAt(long at) {
    try {
      return (long) getLong.invokeExact(at);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** The address of a struct or of a dispatchable handle. */
  long addressOf(Object pointer) {
    try {
      return (long) address.invokeExact(pointer);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
