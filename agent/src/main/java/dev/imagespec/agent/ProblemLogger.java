package dev.imagespec.agent;

import dev.imagespec.internal.observe.ProblemLog;
import java.lang.System.Logger.Level;

/**
 * Sends the program's problems to the {@link System.Logger} "dev.imagespec". The logger is looked
 * up for each message, because the agent starts before a program has set up its logging.
 */
final class ProblemLogger {
  private ProblemLogger() {}

  static void log(Level level, String message) {
    // The JDK's own loggers print the class that called them, and inside the agent that is a
    // relocated class whose name means nothing to a user.
    String backend = System.LoggerFinder.getLoggerFinder().getClass().getModule().getName();
    if ("java.base".equals(backend) || isExiting()) {
      System.err.println(level.getName() + ": " + message);
    } else if ("java.logging".equals(backend)) {
      JavaLogging.log(level, message);
    } else {
      System.getLogger(ProblemLog.LOGGER).log(level, message);
    }
  }

  /** While the JVM exits, a logging library closes its handlers, and messages to it are lost. */
  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }

  /** This class is loaded only if the program's Java has the module java.logging. */
  private static final class JavaLogging {
    static void log(Level level, String message) {
      java.util.logging.Logger.getLogger(ProblemLog.LOGGER)
          .logp(
              level == Level.ERROR
                  ? java.util.logging.Level.SEVERE
                  : java.util.logging.Level.WARNING,
              null,
              null,
              message);
    }
  }
}
