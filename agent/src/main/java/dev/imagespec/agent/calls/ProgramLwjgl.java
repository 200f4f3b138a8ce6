package dev.imagespec.agent.calls;

import static java.lang.invoke.MethodType.methodType;

import dev.imagespec.internal.createinfo.NativeMemory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Reads native memory through the program's own LWJGL, whatever its version and class loader. */
public record ProgramLwjgl(MethodHandle getInt, MethodHandle getLong, int pointerSize)
    implements NativeMemory {

  /** No system maps memory at addresses below this. */
  private static final int LOWEST_ADDRESS = 4096;

  /** Finds the LWJGL that one of its own classes belongs to. */
  public static ProgramLwjgl seenBy(MethodHandles.Lookup caller)
      throws ReflectiveOperationException {
    Class<?> memory = caller.findClass("org.lwjgl.system.MemoryUtil");
    return new ProgramLwjgl(
        caller.findStatic(memory, "memGetInt", methodType(int.class, long.class)),
        caller.findStatic(memory, "memGetLong", methodType(long.class, long.class)),
        caller.findClass("org.lwjgl.system.Pointer").getField("POINTER_SIZE").getInt(null));
  }

  @Override
  public int intAt(long address) {
    requireNotNull(address);
    try {
      return (int) getInt.invokeExact(address);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public long longAt(long address) {
    requireNotNull(address);
    try {
      return (long) getLong.invokeExact(address);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * LWJGL answers a missing pointer with an exception, but only after the agent has seen the call.
   * The program must get that exception, and not a crash.
   */
  private static void requireNotNull(long address) {
    if (address >= 0 && address < LOWEST_ADDRESS) {
      throw new IllegalArgumentException("the program passed NULL where Vulkan needs a pointer");
    }
  }
}
