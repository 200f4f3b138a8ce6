package dev.imagespec.internal.io;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;

/** Writes a file so that it always has either all of its old bytes or all of its new ones. */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /**
   * Writes or replaces a file. This makes missing folders, follows symbolic links, and keeps the
   * permissions and the owner of a file that it replaces.
   */
  public static void replace(Path given, byte[] bytes) throws IOException {
    Path path = followLinks(given.toAbsolutePath());
    // The draft is a hidden file, so that a folder target skips one that a killed process left
    // behind.
    Path draft = path.resolveSibling(".imagespec-" + UUID.randomUUID() + ".tmp");
    try {
      Path folder = requireNonNull(path.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (Files.exists(path)) {
          copyAccess(path, draft);
        }
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
          channel.write(rest);
        }
        channel.force(true);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw new IOException(FailureText.describe(e), e);
    }
  }

  /**
   * Follows symbolic links. Unlike {@code toRealPath}, this may end at a file that does not exist
   * yet.
   */
  private static Path followLinks(Path start) throws IOException {
    Path path = start;
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may change a file's owner, and some file systems have no permissions.
    }
  }
}
