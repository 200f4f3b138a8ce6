package dev.imagespec.internal.guard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What differs between the front ends that start a child JVM. */
public interface GuardHost {
  /** The entries that hold the runtime and LWJGL. Jars may be unpacked into the child's folder. */
  List<String> classPath(Path folder) throws IOException;

  /** The option with which a user allows a slow driver more time. */
  String timeoutOption();

  default List<String> jvmOptions() {
    return List.of();
  }

  /** What callers get thrown for a failure. */
  default RuntimeException translate(GuardException failure) {
    return failure;
  }
}
