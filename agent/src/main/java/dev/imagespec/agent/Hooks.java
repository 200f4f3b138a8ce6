package dev.imagespec.agent;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Where the wrapped methods of LWJGL arrive. Nothing that goes wrong here reaches the program. */
public final class Hooks {
  static final String BEFORE = "before";
  static final String AFTER = "after";

  private static volatile @Nullable Images images;
  private static volatile boolean called;

  private Hooks() {}

  static void install(Images observed) {
    images = observed;
  }

  /** Whether this JVM has used Vulkan. */
  static boolean wereCalled() {
    return called;
  }

  /** Returns the target of one call site, for the copies of {@link Bootstrap} alone. */
  public static MethodHandle link(
      MethodHandles.Lookup caller, String hook, MethodType type, String method) {
    called = true;
    try {
      MethodHandles.Lookup own = MethodHandles.lookup();
      if (hook.equals(AFTER)) {
        return own.findStatic(Hooks.class, AFTER, type);
      }
      Call call = Call.of(method, type.toMethodDescriptorString());
      MethodHandle before =
          own.findStatic(
              Hooks.class,
              BEFORE,
              methodType(Object.class, Images.class, Call.class, Lwjgl.class, Object[].class));
      return MethodHandles.insertArguments(
              before, 0, requireNonNull(images), requireNonNull(call), Lwjgl.of(caller))
          .asCollector(Object[].class, type.parameterCount())
          .asType(type);
    } catch (Throwable failure) {
      Trouble.say("cannot observe " + method + " of this LWJGL: " + failure);
      return MethodHandles.empty(type);
    }
  }

  /** Checks before the driver is called, since a bad image may crash it. */
  static @Nullable Object before(Images observed, Call call, Lwjgl lwjgl, Object[] arguments) {
    try {
      return observed.before(call, new Arguments(lwjgl, arguments));
    } catch (Throwable failure) {
      failed(failure);
      return null;
    }
  }

  static void after(@Nullable Object pending, int result) {
    try {
      if (result == 0 && pending instanceof Runnable onSuccess) {
        onSuccess.run();
      }
    } catch (Throwable failure) {
      failed(failure);
    }
  }

  private static void failed(Throwable failure) {
    Trouble.say("could not check an image, and will not say so again: " + failure);
  }
}
