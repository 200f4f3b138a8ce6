package dev.imagespec.agent;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Says what is wrong with the agent itself. It writes to stderr, because a program's logging is not
 * yet set up at start, and is gone at exit.
 */
final class AgentErrorLog {
  private static final AtomicBoolean SAID = new AtomicBoolean();

  private AgentErrorLog() {}

  /** Prints one line, and only the first time. */
  static void say(String message) {
    if (!SAID.getAndSet(true)) {
      System.err.println("imagespec agent: " + message.replaceAll("\\s*\\p{Cntrl}\\s*", " "));
    }
  }
}
