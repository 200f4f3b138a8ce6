package dev.imagespec.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds files whose names the JVM cannot spell. Under {@code LC_ALL=C} it makes no path from a text
 * outside ASCII, and each such byte of an argument arrives as U+FFFD. A folder's listing still has
 * the true bytes.
 */
public final class FileNames {
  private FileNames() {}

  /**
   * Returns the path that a user typed, which need not exist. Returns null if the text cannot be a
   * path.
   */
  public static @Nullable Path resolve(Path base, String typed) {
    try {
      return base.resolve(typed);
    } catch (InvalidPathException unspellable) {
      return isUnspellable(typed) ? byListing(base, typed) : null;
    }
  }

  /**
   * Returns whether this JVM cannot make a path of a name because of its characters outside ASCII.
   */
  public static boolean isUnspellable(String typed) {
    try {
      return Path.of(typed.replaceAll("\\p{ASCII}", "a")).getNameCount() == 0;
    } catch (InvalidPathException e) {
      return true;
    }
  }

  private static @Nullable Path byListing(Path base, String typed) {
    Path at = typed.startsWith("/") ? base.resolve("/") : base;
    for (String part : typed.split("/", -1)) {
      try {
        at = at.resolve(part);
      } catch (InvalidPathException unspellable) {
        List<Path> found = named(at, part);
        if (found.size() != 1) {
          return null;
        }
        at = found.get(0);
      }
    }
    return at;
  }

  private static List<Path> named(Path folder, String part) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              p -> part.equals(readableName(p)) || part.equals(p.getFileName().toString()))
          .toList();
    } catch (IOException | UncheckedIOException noSuchFolder) {
      return List.of();
    }
  }

  /** Returns a file's name. It is decoded as UTF-8 if the JVM's own encoding cannot show it. */
  public static String readableName(Path file) {
    String name = String.valueOf(file.toAbsolutePath().normalize().getFileName());
    if (name.indexOf('\uFFFD') < 0 && name.indexOf('?') < 0) {
      return name;
    }
    return file.toUri().getPath().replaceAll("(?s)/$|.*/(?=.)", "");
  }
}
