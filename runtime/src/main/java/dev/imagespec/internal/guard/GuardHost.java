package dev.imagespec.internal.guard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The program that starts a child JVM, which is the processor or the command. It supplies what
 * differs between the two.
 */
public interface GuardHost {
  /**
   * Returns the child's class path, which must contain the runtime and LWJGL. The host may copy
   * jars into {@code folder}, the child's temporary folder.
   */
  List<String> classPath(Path folder) throws IOException;

  /** Returns the name of the option with which a user gives a slow driver more time. */
  String timeoutOption();

  default List<String> jvmOptions() {
    return List.of();
  }

  /** Returns the exception that the host's own code expects for a failure. */
  default RuntimeException translate(GuardException failure) {
    return failure;
  }
}
