package dev.imagespec.processor.prove;

import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.processor.source.MessageLocation.Level;
import dev.imagespec.processor.source.OptionNames;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The processor's options.
 *
 * @param targets the list of targets as it was given, or null for the default target
 * @param unprovenIsWarning whether an Unproven finding is a warning and not an error
 * @param hints the level at which hints are shown, or null if they are off
 * @param report the folder for the report, or null for no report
 * @param baseDir the folder where relative paths start
 * @param timeout how long the local GPU may take for one answer
 */
record ProcessorOptions(
    @Nullable String targets,
    boolean unprovenIsWarning,
    @Nullable Level hints,
    @Nullable Path report,
    Path baseDir,
    Duration timeout) {
  /**
   * Parses the options.
   *
   * @param prefix what the user writes before an option's name, for use in messages
   * @throws IllegalArgumentException if an option is unknown or has a bad value
   */
  static ProcessorOptions parse(Map<String, String> values, String prefix) {
    GivenOptions given = new GivenOptions(values, prefix);
    given.requireKnownNames();
    boolean unprovenIsWarning =
        given.word(OptionNames.UNPROVEN, List.of("error", "warn")).equals("warn");
    Level hints =
        switch (given.word(OptionNames.HINTS, List.of("note", "warn", "error", "off"))) {
          case "note" -> Level.NOTE;
          case "warn" -> Level.WARNING;
          case "error" -> Level.ERROR;
          default -> null;
        };
    String seconds = given.text(OptionNames.TIMEOUT, "20");
    if (!seconds.matches("[1-9]\\d{0,4}")) {
      throw given.badValue(OptionNames.TIMEOUT, "use a number of seconds, such as 60");
    }
    Path baseDir = given.path(OptionNames.BASE_DIR);
    return new ProcessorOptions(
        values.containsKey(OptionNames.TARGETS) ? given.text(OptionNames.TARGETS, "") : null,
        unprovenIsWarning,
        hints,
        values.containsKey(OptionNames.REPORT)
            ? baseDir.resolve(given.path(OptionNames.REPORT))
            : null,
        baseDir,
        Duration.ofSeconds(Long.parseLong(seconds)));
  }

  String targetsOrDefault() {
    return targets == null ? BuiltInTargets.DEFAULT : targets;
  }

  /** The options as the compiler passed them, before they are validated. */
  private record GivenOptions(Map<String, String> values, String prefix) {
    /**
     * A mistyped name must be an error, or the default target would silently replace the user's.
     */
    void requireKnownNames() {
      for (String name : values.keySet()) {
        if (name.regionMatches(true, 0, "imagespec.", 0, "imagespec.".length())
            && !OptionNames.ALL.contains(name)) {
          throw new IllegalArgumentException(
              "unknown option "
                  + prefix
                  + name
                  + "; "
                  + SpellingSuggestions.hint(name, new TreeSet<>(OptionNames.ALL)));
        }
      }
    }

    String text(String name, String otherwise) {
      String value = values.get(name);
      if (values.containsKey(name) && (value == null || value.isBlank())) {
        throw new IllegalArgumentException(
            prefix + name + " is empty; give it a value or leave it out");
      }
      return value == null ? otherwise : value.strip();
    }

    /** Returns an option that must be one of the given words. The first word is the default. */
    String word(String name, List<String> words) {
      String word = text(name, words.get(0)).toLowerCase(Locale.ROOT);
      if (!words.contains(word)) {
        throw badValue(name, "use " + WordLists.join(words, "or"));
      }
      return word;
    }

    Path path(String name) {
      try {
        return Path.of(text(name, ""));
      } catch (InvalidPathException e) {
        throw badValue(name, "use the path of a folder");
      }
    }

    IllegalArgumentException badValue(String name, String remedy) {
      return new IllegalArgumentException(
          prefix + name + " cannot be '" + values.get(name) + "'; " + remedy);
    }
  }
}
