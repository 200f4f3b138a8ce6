package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.POINTER_BYTES;
import static java.util.Objects.requireNonNull;

import dev.imagespec.agent.simulate.LwjglReflection.StaticMethod;
import dev.imagespec.agent.simulate.ProgramMemory.Allocation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Makes native function pointers that run Java code, with the libffi inside the program's LWJGL.
 *
 * <p>libffi calls a closure's handler as {@code handler(cif, result, arguments, userData)}. That
 * handler must itself be a native function. LWJGL's own way to define a new kind of callback
 * differs between 3.3 and 3.4, and again on JDK 25, but its existing callbacks work alike
 * everywhere. So the handler is a {@code VkReallocationFunction}, chosen only because its first
 * four parameters are as wide as pointers. Its fifth parameter and its result are ignored.
 */
final class NativeCallbacks {
  private static final String LIBFFI = "system.libffi.LibFFI";

  /** More than {@code ffi_cif} and {@code ffi_closure} take on any platform. */
  private static final long LIBFFI_STRUCT_BYTES = 256;

  private static final int FFI_OK = 0;

  /** What runs when a callback is called. Its index in the list is its closure's user data. */
  private record Callback(
      int argumentCount, ToLongFunction<long[]> real, ToLongFunction<NativeCall> body) {}

  private final List<Callback> callbacks = new CopyOnWriteArrayList<>();
  private final ProgramMemory memory;
  private final Consumer<Throwable> onFailure;
  private final StaticMethod prepareInterface;
  private final StaticMethod allocateClosure;
  private final StaticMethod prepareClosure;
  private final StaticMethod call;
  private final Object defaultAbi;
  private final long pointerType;
  private final long handler;

  /** A callback cannot throw into its native caller, so its failures go to {@code onFailure}. */
  NativeCallbacks(LwjglReflection lwjgl, ProgramMemory memory, Consumer<Throwable> onFailure)
      throws ReflectiveOperationException {
    this.memory = memory;
    this.onFailure = onFailure;
    Class<?> word = long.class;
    prepareInterface =
        lwjgl.method(LIBFFI, "nffi_prep_cif", word, int.class, int.class, word, word);
    allocateClosure = lwjgl.method(LIBFFI, "nffi_closure_alloc", word, word);
    prepareClosure = lwjgl.method(LIBFFI, "nffi_prep_closure_loc", word, word, word, word, word);
    call = lwjgl.method(LIBFFI, "nffi_call", word, word, word, word);
    defaultAbi = lwjgl.constant(LIBFFI, "FFI_DEFAULT_ABI");
    pointerType = lwjgl.addressOf(lwjgl.constant(LIBFFI, "ffi_type_pointer"));
    handler = lwjgl.addressOf(newHandler(lwjgl.type("vulkan.VkReallocationFunctionI")));
  }

  private Object newHandler(Class<?> callbackType) {
    return Proxy.newProxyInstance(
        callbackType.getClassLoader(),
        new Class<?>[] {callbackType},
        (proxy, method, arguments) -> {
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          } else if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          requireNonNull(arguments);
          handle((long) arguments[1], (long) arguments[2], (long) arguments[3]);
          return 0L;
        });
  }

  /**
   * Returns a function pointer that stands in for a real one. It stays valid until the JVM ends.
   *
   * @param body answers each call, and may pass it on to the real function
   */
  synchronized long intercept(long real, int argumentCount, ToLongFunction<NativeCall> body) {
    long callInterface = newCallInterface(argumentCount);
    long index = callbacks.size();
    callbacks.add(
        new Callback(argumentCount, arguments -> callReal(callInterface, real, arguments), body));
    try (Allocation code = memory.allocate(POINTER_BYTES)) {
      long closure = allocateClosure.get(Long.class, LIBFFI_STRUCT_BYTES, code.address());
      long function = memory.longAt(code.address());
      require(
          closure != 0
              && prepareClosure.get(Integer.class, closure, callInterface, handler, index, function)
                  == FFI_OK);
      return function;
    }
  }

  private long newCallInterface(int argumentCount) {
    long types = memory.allocate((long) argumentCount * POINTER_BYTES).address();
    for (long i = 0; i < argumentCount; i++) {
      memory.putLong(types + i * POINTER_BYTES, pointerType);
    }
    long callInterface = memory.allocate(LIBFFI_STRUCT_BYTES).address();
    require(
        prepareInterface.get(
                Integer.class, callInterface, defaultAbi, argumentCount, pointerType, types)
            == FFI_OK);
    return callInterface;
  }

  private static void require(boolean succeeded) {
    if (!succeeded) {
      throw new IllegalStateException("libffi could not make a native callback");
    }
  }

  private void handle(long result, long argumentPointers, long index) {
    try {
      Callback callback = callbacks.get((int) index);
      long[] arguments = new long[callback.argumentCount()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = memory.longAt(memory.longAt(argumentPointers + (long) i * POINTER_BYTES));
      }
      memory.putLong(
          result, callback.body().applyAsLong(new NativeCall(callback.real(), arguments)));
    } catch (Throwable failure) {
      onFailure.accept(failure);
    }
  }

  /** One allocation contains the result, then the arguments, and then a pointer to each of them. */
  private long callReal(long callInterface, long function, long[] arguments) {
    long argumentBytes = (long) arguments.length * POINTER_BYTES;
    try (Allocation block = memory.allocate(POINTER_BYTES + 2 * argumentBytes)) {
      long result = block.address();
      long values = result + POINTER_BYTES;
      long pointers = values + argumentBytes;
      for (int i = 0; i < arguments.length; i++) {
        long offset = (long) i * POINTER_BYTES;
        memory.putLong(values + offset, arguments[i]);
        memory.putLong(pointers + offset, values + offset);
      }
      call.run(callInterface, function, result, pointers);
      return memory.longAt(result);
    }
  }
}
