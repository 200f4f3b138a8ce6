package dev.imagespec.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the generated tables. */
public final class TableResources {
  private TableResources() {}

  /** Returns the lines of a resource in a class's package, without comments and blank lines. */
  public static List<String> lines(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      List<String> lines = new ArrayList<>();
      for (String line :
          new String(requireNonNull(in, name).readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          lines.add(line.strip());
        }
      }
      return lines;
    } catch (IOException e) {
      throw new UncheckedIOException("imagespec's jar is damaged: cannot read " + name, e);
    }
  }
}
