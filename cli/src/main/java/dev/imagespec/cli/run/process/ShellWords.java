package dev.imagespec.cli.run.process;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;

/** Spells arguments for a reader who will paste them into this system's shell. */
public final class ShellWords {
  private ShellWords() {}

  public static String join(List<String> words) {
    return words.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
  }

  public static String quote(String word) {
    if (File.separatorChar == '\\') {
      return word.matches("[\\w@+=:,./\\\\-]+") ? word : '"' + word.replace("\"", "\\\"") + '"';
    }
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
