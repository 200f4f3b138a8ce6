package dev.imagespec.internal.guard;

import dev.imagespec.internal.text.WordLists;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps, of all else that the child prints, what can explain its end. Thread-safe. */
final class ChildOutputTail {
  private static final int KEPT = 3;

  /** Whoever turns on the loader's or LWJGL's log wants to read it. */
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
      if (last.size() > KEPT) {
        last.remove();
      }
    }
  }

  /** Whether the JVM said that the system gave it no more memory. */
  synchronized boolean outOfMemory() {
    return outOfMemory;
  }

  /** Returns ", in libx.so, after printing 'y'", as far as either is known. */
  synchronized String lastWords() {
    return (library.isEmpty() ? "" : ", in " + WordLists.oneLine(library))
        + (last.isEmpty()
            ? ""
            : ", after printing '" + WordLists.oneLine(String.join("; ", last)) + "'");
  }
}
