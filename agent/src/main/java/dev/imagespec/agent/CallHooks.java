package dev.imagespec.agent;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.imagespec.agent.calls.CallArguments;
import dev.imagespec.agent.calls.CallDispatcher;
import dev.imagespec.agent.calls.ObservedCommand;
import dev.imagespec.agent.calls.ProgramLwjgl;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.text.FailureText;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of one wrapped LWJGL method. Nothing that goes wrong here reaches the program.
 *
 * <p>It is a record because the JIT compiler trusts a record's fields to be constant. Each wrapper
 * is then compiled for its own command alone.
 */
public record CallHooks(CallDispatcher dispatcher, ObservedCommand command, ProgramLwjgl lwjgl) {
  static final String BEFORE = "before";
  static final String AFTER = "after";

  /** All wrappers call hooks of these two types, since each further type takes time to link. */
  static final MethodType BEFORE_TYPE = methodType(Object.class, long[].class, Object[].class);

  static final MethodType AFTER_TYPE = methodType(void.class, Object.class, int.class);

  private static volatile @Nullable CallDispatcher installed;
  private static volatile boolean called;

  static void install(ImageObserver observer, boolean simulated) {
    installed = new CallDispatcher(observer, simulated);
  }

  /** Whether this JVM has used Vulkan. */
  static boolean wereCalled() {
    return called;
  }

  /**
   * Returns the target of one call site. Only the copies of {@link HookBootstrap} call this.
   *
   * @param command the name of an {@link ObservedCommand}
   */
  public static MethodHandle link(
      MethodHandles.Lookup caller, String hook, MethodType type, String command) {
    called = true;
    try {
      if (hook.equals(AFTER)) {
        return MethodHandles.lookup().findStatic(CallHooks.class, AFTER, type);
      }
      CallHooks hooks =
          new CallHooks(
              requireNonNull(installed),
              ObservedCommand.valueOf(command),
              ProgramLwjgl.seenBy(caller));
      return MethodHandles.lookup().bind(hooks, BEFORE, type);
    } catch (Throwable failure) {
      AgentErrorLog.say(
          "cannot observe the calls of this LWJGL: " + FailureText.describeUnexpected(failure));
      return MethodHandles.empty(type);
    }
  }

  /** Runs before the driver gets the call. Its result is passed to {@link #after}. */
  @Nullable Object before(long[] values, @Nullable Object @Nullable [] objects) {
    try {
      return dispatcher.wants(command)
          ? dispatcher.before(command, new CallArguments(command, lwjgl, values, objects))
          : null;
    } catch (Throwable failure) {
      AgentErrorLog.sayCheckFailed(failure);
      return null;
    }
  }

  /** Runs after the driver's call. The result is a {@code VkResult}, or 0 if there is none. */
  static void after(@Nullable Object pending, int result) {
    try {
      if (result >= 0 && pending instanceof Runnable onSuccess) {
        onSuccess.run();
      }
    } catch (Throwable failure) {
      AgentErrorLog.sayCheckFailed(failure);
    }
  }
}
