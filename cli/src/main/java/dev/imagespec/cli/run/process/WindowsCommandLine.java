package dev.imagespec.cli.run.process;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Prepares a command for {@link ProcessBuilder} on Windows, where a program gets one line of text
 * and splits it itself. The JDK puts quotes around an argument with spaces, but it does not escape
 * the quotes inside, and it does not find {@code mvn.cmd} under the name {@code mvn}.
 */
final class WindowsCommandLine {
  private static final List<String> EXTENSIONS = List.of(".exe", ".cmd", ".bat");

  /** Without quotes, java.exe expands wildcards, and cmd.exe acts on its operators. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^$|[\\s\"*?&|<>^]");

  /** cmd.exe expands variables even in quotes, and takes an escaped quote for a closing one. */
  private static final Pattern CHANGED_BY_CMD =
      Pattern.compile("%.+%|\\R|\".*[&|<>^]", Pattern.DOTALL);

  private WindowsCommandLine() {}

  /** The folders are those in which to look for the program, in order. */
  static List<String> prepare(List<String> command, List<File> folders) {
    String program = findProgram(command.get(0), folders);
    boolean isScript = program.toLowerCase(Locale.ROOT).matches(".*\\.(cmd|bat)");
    List<String> prepared = new ArrayList<>(List.of(program));
    for (String argument : command.subList(1, command.size())) {
      if (isScript && CHANGED_BY_CMD.matcher(argument).find()) {
        throw new IllegalArgumentException(
            "cmd.exe would change the argument '"
                + argument
                + "' on its way into "
                + program
                + "; put the argument into a script of your own, and run that");
      }
      prepared.add(quote(argument));
    }
    return prepared;
  }

  private static String findProgram(String name, List<File> folders) {
    boolean hasFolder = name.contains("/") || name.contains("\\");
    List<File> places =
        hasFolder
            ? List.of(new File(name))
            : folders.stream().map(folder -> new File(folder, name)).toList();
    for (File place : places) {
      for (String extension : EXTENSIONS) {
        File file = new File(place + extension);
        if (file.isFile()) {
          return file.getAbsolutePath();
        }
      }
    }
    return name;
  }

  /** In the C runtime's syntax, backslashes are doubled only where a quote follows them. */
  private static String quote(String argument) {
    if (!NEEDS_QUOTES.matcher(argument).find()) {
      return argument;
    }
    String escaped = argument.replaceAll("(\\\\*)\"", "$1$1\\\\\"");
    if (!escaped.endsWith("\\")) {
      return '"' + escaped + '"';
    }
    // Some JDKs quote an argument again if it ends in a backslash and a quote. So the last
    // backslashes go outside the quotes, and an empty pair of quotes ends the argument.
    return '"' + escaped.replaceFirst("\\\\+\\z", "\"$0$0\"\"");
  }
}
