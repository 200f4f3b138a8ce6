package dev.imagespec.agent;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * The method that {@link MethodWrapper} copies into LWJGL's classes. It must name only the JDK's
 * types, and compile to code that a class file of Java 8 may hold.
 */
final class HookBootstrap {
  private HookBootstrap() {}

  /** Links a hook. Every agent is in the system class loader, wherever the caller is. */
  static CallSite link(MethodHandles.Lookup caller, String hook, MethodType type, String method) {
    try {
      Object target =
          Class.forName("dev.imagespec.agent.CallHooks", true, ClassLoader.getSystemClassLoader())
              .getMethod(
                  "link", MethodHandles.Lookup.class, String.class, MethodType.class, String.class)
              .invoke(null, caller, hook, type, method);
      return new ConstantCallSite((MethodHandle) target);
    } catch (Throwable unreachable) {
      return new ConstantCallSite(MethodHandles.empty(type));
    }
  }
}
