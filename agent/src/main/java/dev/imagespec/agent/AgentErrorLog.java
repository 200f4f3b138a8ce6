package dev.imagespec.agent;

import dev.imagespec.internal.text.FailureText;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Says what is wrong with the agent itself. It writes to stderr, because a program's logging is not
 * yet set up at the start, and is already gone at exit.
 */
final class AgentErrorLog {
  private static final AtomicReference<@Nullable String> FIRST = new AtomicReference<>();

  private AgentErrorLog() {}

  /** Prints one line, unless one has been printed before. */
  static void say(String message) {
    String line = message.replaceAll("\\s*\\p{Cntrl}\\s*", " ");
    if (FIRST.compareAndSet(null, line)) {
      System.err.println("imagespec agent: " + line);
    }
  }

  static void sayCheckFailed(Throwable failure) {
    if (FIRST.get() == null) {
      say(
          "could not check a call, and will not say so again: "
              + FailureText.describeUnexpected(failure));
    }
  }

  /** Returns the line that was printed, or null if nothing has gone wrong. */
  static @Nullable String firstError() {
    return FIRST.get();
  }
}
