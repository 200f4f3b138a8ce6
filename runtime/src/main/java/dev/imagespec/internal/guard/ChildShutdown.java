package dev.imagespec.internal.guard;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lets the child JVM end itself and remove its folder, whatever its driver is doing. The child
 * needs this when its parent was killed and cannot clean up.
 *
 * <p>The JVM cannot do this alone. A driver that hangs may own locks that {@link Runtime#halt} and
 * the first call of any native method wait for, and Java refuses to kill its own process. On
 * Windows, a process also cannot delete the libraries and jars that it has loaded. So the child
 * starts a shell before it loads any driver. The shell waits for a line of input, and then kills
 * the child and removes the folder.
 */
final class ChildShutdown {
  /** If the input ends without a line, the child has already ended, and its parent cleans up. */
  private static final String POSIX_SCRIPT = "read line || exit; kill -9 $PPID; rm -r \"$0\"";

  private static final long MILLIS_FOR_THE_SHELL = 5_000;

  private final Path folder;
  private final @Nullable Process shell;

  ChildShutdown(Path folder) {
    this.folder = folder.toAbsolutePath();
    shell = startShell(this.folder);
  }

  private static @Nullable Process startShell(Path folder) {
    ProcessBuilder shell =
        NativePlatform.isWindows()
            ? windowsShell(folder)
            : new ProcessBuilder("/bin/sh", "-c", POSIX_SCRIPT, folder.toString());
    try {
      return shell.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD).start();
    } catch (IOException noShell) {
      return null;
    }
  }

  /**
   * The folder's path may contain characters that mean something to cmd, but its own name is made
   * of letters, digits and a hyphen. So cmd starts in the parent folder, and gets only that name.
   */
  private static ProcessBuilder windowsShell(Path folder) {
    String script =
        String.join(
            " & ",
            "set /p imagespec_line=",
            "(if defined imagespec_line taskkill /f /pid " + ProcessHandle.current().pid() + ")",
            // This read returns when the child has ended, and so no longer has its files open.
            "set /p imagespec_line=",
            "rmdir /s /q " + folder.getFileName());
    ProcessBuilder shell =
        new ProcessBuilder("cmd.exe", "/d", "/c", script)
            .directory(folder.toFile().getParentFile());
    // Otherwise cmd would prefer a program named taskkill in that temporary folder.
    shell.environment().put("NoDefaultCurrentDirectoryInExePath", "1");
    return shell;
  }

  /** Ends this process. It does not return. */
  void endProcess() {
    try {
      if (shell == null) {
        ChildFolder.delete(folder);
      } else {
        shell.getOutputStream().write(new byte[] {'x', '\n'});
        shell.getOutputStream().flush();
        // If this process ended first, another could get its ID before the shell kills that ID.
        Thread.sleep(MILLIS_FOR_THE_SHELL);
      }
    } catch (IOException | InterruptedException shellIsGone) {
      // Halting is the only way left.
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
