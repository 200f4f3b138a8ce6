package dev.imagespec.cli;

import dev.imagespec.internal.capture.CaptureDevice;
import dev.imagespec.internal.io.AtomicFile;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.text.FailureText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;

/**
 * The file that a capture is written to. Unless forced, it replaces only an older capture or an
 * empty file.
 *
 * @param typed the file's name as the user typed it
 * @param forced whether any other file, and a read-only one, may be replaced too
 */
record CaptureOutput(String typed, boolean forced) {
  /**
   * Throws if the file must not be written. The command calls this before it starts the slow work.
   */
  void check() throws IOException {
    Path path = path();
    // A Path drops a trailing separator, which shows that the user meant a folder.
    String lastSegment =
        typed.substring(typed.replace(File.separatorChar, '/').lastIndexOf('/') + 1);
    if (Files.isDirectory(path) || lastSegment.matches("\\.{0,2}")) {
      throw refusal("it is a folder; name a file, such as " + path.resolve("gpu.json").normalize());
    } else if (!Files.exists(path)) {
      return;
    } else if (!Files.isRegularFile(path)) {
      throw refusal("it is no regular file; name a file");
    } else if (!forced && isReadOnly(path)) {
      throw refusal("it is read-only; name another file, or replace it with --force");
    } else if (!forced && Files.size(path) > 0 && !isCapture(path)) {
      throw refusal(
          "it contains something other than a capture; name another file, or replace it with --force");
    }
  }

  void write(byte[] capture) {
    try {
      check();
      AtomicFile.replace(path(), capture);
    } catch (IOException e) {
      throw refusal(FailureText.describe(e));
    }
  }

  private Path path() {
    Path path = FileNames.resolve(Path.of(""), typed);
    if (path == null) {
      throw refusal("this system, or its locale, has no such file name; choose a plainer one");
    }
    return path;
  }

  /** Also looks at the file's permissions, because root is allowed to write to any file. */
  private static boolean isReadOnly(Path path) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return !Files.isWritable(path)
        || (posix != null
            && !posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
  }

  private static boolean isCapture(Path path) {
    try {
      return DeviceFileLoader.load(path, null) instanceof CaptureDevice;
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  private IllegalArgumentException refusal(String why) {
    return new IllegalArgumentException("cannot write '" + typed + "': " + why);
  }
}
