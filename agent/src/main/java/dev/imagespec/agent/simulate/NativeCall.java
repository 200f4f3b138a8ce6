package dev.imagespec.agent.simulate;

import java.util.function.ToLongFunction;

/**
 * One intercepted call of a Vulkan function, which has not yet reached the real driver.
 *
 * <p>Every argument travels as a 64-bit word. On all 64-bit platforms, the first eight integer or
 * pointer arguments each take one register or one stack slot, whatever their declared size.
 */
final class NativeCall {
  private final ToLongFunction<long[]> real;
  private final long[] arguments;

  NativeCall(ToLongFunction<long[]> real, long... arguments) {
    this.real = real;
    this.arguments = arguments;
  }

  int argumentCount() {
    return arguments.length;
  }

  /** Returns an argument that is a pointer or a handle. */
  long pointer(int index) {
    return arguments[index];
  }

  /** Returns a 32-bit argument. The upper half of its word is undefined. */
  int integer(int index) {
    return (int) arguments[index];
  }

  /** Returns this call with one argument replaced. */
  NativeCall with(int index, long value) {
    long[] changed = arguments.clone();
    changed[index] = value;
    return new NativeCall(real, changed);
  }

  /** Calls the real function, and returns its {@code VkResult} if it has one. */
  int proceed() {
    return (int) proceedForPointer();
  }

  /** Calls a real function that returns a pointer. */
  long proceedForPointer() {
    return real.applyAsLong(arguments);
  }
}
