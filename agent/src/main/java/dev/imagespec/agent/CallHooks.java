package dev.imagespec.agent;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.text.FailureText;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Where the wrapped methods of LWJGL arrive. Nothing that goes wrong here reaches the program. */
public final class CallHooks {
  static final String BEFORE = "before";
  static final String AFTER = "after";

  private static volatile @Nullable ImageTracker images;
  private static volatile boolean called;

  private CallHooks() {}

  static void install(ImageObserver observer, boolean simulated) {
    images = new ImageTracker(observer);
  }

  /** Whether this JVM has used Vulkan. */
  static boolean wereCalled() {
    return called;
  }

  /** Returns the target of one call site, for the copies of {@link HookBootstrap} alone. */
  public static MethodHandle link(
      MethodHandles.Lookup caller, String hook, MethodType type, String method) {
    called = true;
    try {
      MethodHandles.Lookup own = MethodHandles.lookup();
      if (hook.equals(AFTER)) {
        return own.findStatic(CallHooks.class, AFTER, type);
      }
      ObservedCall call = ObservedCall.forMethod(method, type.toMethodDescriptorString());
      MethodHandle before =
          own.findStatic(
              CallHooks.class,
              BEFORE,
              methodType(
                  Object.class,
                  ImageTracker.class,
                  ObservedCall.class,
                  ProgramLwjgl.class,
                  Object[].class));
      return MethodHandles.insertArguments(
              before, 0, requireNonNull(images), requireNonNull(call), ProgramLwjgl.seenBy(caller))
          .asCollector(Object[].class, type.parameterCount())
          .asType(type);
    } catch (Throwable failure) {
      AgentErrorLog.say(
          "cannot observe "
              + method
              + " of this LWJGL: "
              + FailureText.describeUnexpected(failure));
      return MethodHandles.empty(type);
    }
  }

  /** Checks before the driver is called, since a bad image may crash it. */
  static @Nullable Object before(
      ImageTracker observed, ObservedCall call, ProgramLwjgl lwjgl, Object[] arguments) {
    try {
      return observed.before(call, new CallArguments(lwjgl, arguments));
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
    AgentErrorLog.say(
        "could not check an image, and will not say so again: "
            + FailureText.describeUnexpected(failure));
  }
}
