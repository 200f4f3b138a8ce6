package dev.imagespec.processor;

import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.text.Nearest;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The processor's -A options. A bad one is an {@link IllegalArgumentException}.
 *
 * @param unprovenWarns whether Unproven is a warning and not an error
 * @param baseDir where relative paths start
 * @param timeout how long the local GPU may take for one answer
 */
record Options(
    String targets, boolean unprovenWarns, @Nullable Path report, Path baseDir, Duration timeout) {
  static final String TARGETS = "imagespec.targets";
  static final String UNPROVEN = "imagespec.unproven";
  static final String REPORT = "imagespec.report";
  static final String BASE_DIR = "imagespec.baseDir";
  static final String TIMEOUT = "imagespec.timeout";
  static final Set<String> NAMES = Set.of(TARGETS, UNPROVEN, REPORT, BASE_DIR, TIMEOUT);

  static Options parse(Map<String, String> given) {
    for (String name : given.keySet()) {
      // A mistyped name would check the default target in place of the user's.
      if (name.regionMatches(true, 0, "imagespec.", 0, "imagespec.".length())
          && !NAMES.contains(name)) {
        throw new IllegalArgumentException(
            "unknown option -A" + name + "; " + Nearest.hint(name, new TreeSet<>(NAMES)));
      }
    }
    String unproven = value(given, UNPROVEN, "error").toLowerCase(Locale.ROOT);
    if (!unproven.equals("error") && !unproven.equals("warn")) {
      throw bad(UNPROVEN, given, "use error or warn");
    }
    String seconds = value(given, TIMEOUT, "20");
    if (!seconds.matches("[1-9]\\d{0,4}")) {
      throw bad(TIMEOUT, given, "use a number of seconds, such as 60");
    }
    Path baseDir = path(given, BASE_DIR);
    Path report = given.containsKey(REPORT) ? baseDir.resolve(path(given, REPORT)) : null;
    return new Options(
        value(given, TARGETS, BuiltIns.DEFAULT),
        unproven.equals("warn"),
        report,
        baseDir,
        Duration.ofSeconds(Long.parseLong(seconds)));
  }

  private static String value(Map<String, String> given, String name, String otherwise) {
    String value = given.get(name);
    if (given.containsKey(name) && (value == null || value.isBlank())) {
      throw new IllegalArgumentException(
          "-A" + name + " is empty; give it a value or leave it out");
    }
    return value == null ? otherwise : value.strip();
  }

  private static Path path(Map<String, String> given, String name) {
    try {
      return Path.of(value(given, name, ""));
    } catch (InvalidPathException e) {
      throw bad(name, given, "use the path of a folder");
    }
  }

  private static IllegalArgumentException bad(
      String name, Map<String, String> given, String remedy) {
    return new IllegalArgumentException(
        "-A" + name + " cannot be '" + given.get(name) + "'; " + remedy);
  }
}
