package dev.imagespec.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** A file that holds its old bytes or its new ones, and never a part of either. */
record AtomicFile(Path path) {
  /** Checks the place before any work is done, and follows a link to the file that it names. */
  static AtomicFile at(Path given) throws IOException {
    if (Files.exists(given) && !Files.isRegularFile(given)) {
      throw new IllegalArgumentException(
          "cannot write "
              + given
              + ": it is "
              + (Files.isDirectory(given) ? "a folder" : "no regular file")
              + "; name a file");
    }
    return new AtomicFile(Files.exists(given) ? given.toRealPath() : given.toAbsolutePath());
  }

  void replace(byte[] bytes) {
    // Hidden, so that a folder target passes over one that a killed process left.
    Path draft = path.resolveSibling(".imagespec-" + UUID.randomUUID() + ".tmp");
    try {
      Path folder = requireNonNull(path.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw new IllegalArgumentException("cannot write " + path + ": " + reason(e), e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException failure) {
      return Objects.requireNonNullElse(failure.getReason(), failure.getFile() + " is no folder");
    }
    return String.valueOf(e.getMessage());
  }
}
