package dev.imagespec.internal.guard;

import dev.imagespec.internal.text.WordLists;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Receives everything that the child prints besides its messages, and keeps what can explain a
 * crash: the last few lines, and the library that the JVM's crash banner names. It is thread-safe.
 */
final class ChildOutputTail {
  private static final int KEPT_LINES = 3;

  /**
   * A user who turns on the log of the Vulkan loader or of LWJGL wants to see it, so it goes to
   * stderr.
   */
  private final boolean echoed =
      System.getenv("VK_LOADER_DEBUG") != null || Boolean.getBoolean("org.lwjgl.util.Debug");

  private final Deque<String> last = new ArrayDeque<>();
  private boolean inBanner;
  private boolean outOfMemory;
  private String library = "";

  synchronized void add(String line) {
    if (line.isBlank()) {
      return;
    } else if (echoed) {
      System.err.println(line);
    }
    outOfMemory |= line.startsWith("# There is insufficient memory");
    // The JVM's crash banner starts with a lone "#".
    inBanner |= line.strip().equals("#");
    if (line.startsWith("# C  [") && line.indexOf('+') > 0) {
      library = line.substring(line.indexOf('[') + 1, line.indexOf('+'));
    } else if (!inBanner && !line.startsWith("WARNING")) {
      last.add(line);
      if (last.size() > KEPT_LINES) {
        last.remove();
      }
    }
  }

  /** Returns whether the JVM reported that the system gave it no more memory. */
  synchronized boolean ranOutOfMemory() {
    return outOfMemory;
  }

  /**
   * Returns text such as ", in libx.so, after printing 'y'". A part that is not known is left out.
   */
  synchronized String describeCrash() {
    return (library.isEmpty() ? "" : ", in " + WordLists.oneLine(library))
        + (last.isEmpty()
            ? ""
            : ", after printing '" + WordLists.oneLine(String.join("; ", last)) + "'");
  }
}
