package dev.imagespec.internal.guard;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lets the child end itself, and remove its folder, whatever its driver does. A hung driver holds
 * locks that {@link Runtime#halt} and the first call of any native method wait for, and Java cannot
 * kill its own process. So a shell stands by to do it, started before any driver is loaded.
 */
final class ChildShutdown {
  private static final String ON_A_WORD = "read word || exit; kill -9 $PPID; rm -r \"$0\"";

  private final Path folder;
  private final @Nullable Process shell;

  ChildShutdown(Path folder) {
    this.folder = folder;
    shell = standBy(folder);
  }

  private static @Nullable Process standBy(Path folder) {
    try {
      return new ProcessBuilder("/bin/sh", "-c", ON_A_WORD, folder.toAbsolutePath().toString())
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.DISCARD)
          .start();
    } catch (IOException noShell) {
      return null;
    }
  }

  void cut() {
    try {
      if (shell == null) {
        ChildCommandLine.delete(folder);
      } else {
        shell.getOutputStream().write('\n');
        shell.getOutputStream().flush();
      }
    } catch (IOException shellIsGone) {
      // Halting is all that is left.
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
