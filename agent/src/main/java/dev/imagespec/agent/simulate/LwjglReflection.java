package dev.imagespec.agent.simulate;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the program's own LWJGL by reflection. The agent carries no LWJGL, and the program's may
 * be of any version and in any class loader.
 */
final class LwjglReflection {
  private final @Nullable ClassLoader loader;

  LwjglReflection(Class<?> anyLwjglClass) {
    loader = anyLwjglClass.getClassLoader();
  }

  /** Finds a class by its name below {@code org.lwjgl}, without initializing it. */
  Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("org.lwjgl." + name, false, loader);
  }

  Object constant(String type, String name) throws ReflectiveOperationException {
    return requireNonNull(type(type).getField(name).get(null));
  }

  StaticMethod method(String type, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    return new StaticMethod(type(type).getMethod(name, parameters));
  }

  /** Returns the address of one of LWJGL's structs or callbacks. */
  long addressOf(Object pointer) throws ReflectiveOperationException {
    return (long) requireNonNull(type("system.Pointer").getMethod("address").invoke(pointer));
  }

  /** A public static method of LWJGL. */
  record StaticMethod(Method method) {
    <T> T get(Class<T> result, Object... arguments) {
      return result.cast(requireNonNull(invoke(arguments)));
    }

    void run(Object... arguments) {
      invoke(arguments);
    }

    private @Nullable Object invoke(Object[] arguments) {
      try {
        return method.invoke(null, arguments);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("LWJGL's " + method.getName() + " failed", e);
      }
    }
  }
}
