package dev.imagespec.agent;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * The method that {@link MethodWrapper} copies into LWJGL's classes. It must name only the JDK's
 * types, and compile to code that is allowed in a class file of Java 8.
 */
final class HookBootstrap {
  private HookBootstrap() {}

  /** Links a hook. The JVM loads every agent with the system class loader, so it is found there. */
  static CallSite link(MethodHandles.Lookup caller, String hook, MethodType type, String command) {
    try {
      Object target =
          Class.forName("dev.imagespec.agent.CallHooks", true, ClassLoader.getSystemClassLoader())
              .getMethod(
                  "link", MethodHandles.Lookup.class, String.class, MethodType.class, String.class)
              .invoke(null, caller, hook, type, command);
      return new ConstantCallSite((MethodHandle) target);
    } catch (Throwable unreachable) {
      return new ConstantCallSite(MethodHandles.empty(type));
    }
  }
}
