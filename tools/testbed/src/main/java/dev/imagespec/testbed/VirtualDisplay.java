package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An X server without a monitor, for tests that need a window or a surface. The first such test
 * starts it, and it ends with the JVM.
 */
public final class VirtualDisplay {
  private static @Nullable String display;

  private VirtualDisplay() {}

  /** Returns the environment variable that makes a program use this server. */
  public static synchronized Map<String, String> environment() {
    if (display == null) {
      display = start();
    }
    return Map.of("DISPLAY", display);
  }

  private static String start() {
    // With -displayfd, the server picks a free display and prints its number once it is ready.
    Command xvfb =
        Command.of(Prerequisites.program("Xvfb"), "-displayfd", 1, "-nolisten", "tcp", "-noreset")
            .and("-screen", 0, "1280x1024x24");
    try {
      Process server = xvfb.processBuilder().redirectError(Redirect.DISCARD).start();
      Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
      String number = server.inputReader(US_ASCII).readLine();
      assertWithMessage("the display number that %s prints", xvfb.words()).that(number).isNotNull();
      return ":" + number;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
