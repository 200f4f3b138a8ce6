package dev.imagespec.internal.guard;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lets the child end itself whatever its driver does. Even {@link Runtime#halt} runs the libraries'
 * destructors, which wait for locks that a hung driver holds, and Java cannot kill its own process.
 * So a shell stands by to do that, started before any driver is loaded.
 */
final class Lifeline {
  private final Path folder;
  private final @Nullable Process shell = standBy();

  Lifeline(Path folder) {
    this.folder = folder;
  }

  private static @Nullable Process standBy() {
    try {
      return new ProcessBuilder("/bin/sh", "-c", "read word && kill -9 $PPID")
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.DISCARD)
          .start();
    } catch (IOException noShell) {
      return null;
    }
  }

  /** Removes the child's folder, since its parent may be gone, and ends the process. */
  void cut() {
    try {
      // Its own thread, because linking a native method may wait for those locks too.
      Thread cleaner = new Thread(() -> Launch.delete(folder));
      cleaner.start();
      cleaner.join(2000);
      if (shell != null) {
        shell.getOutputStream().write('\n');
        shell.getOutputStream().flush();
      }
    } catch (IOException | InterruptedException shellIsGone) {
      // Halting is all that is left.
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
