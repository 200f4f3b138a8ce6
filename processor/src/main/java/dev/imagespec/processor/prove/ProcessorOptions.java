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
 * @param targets the list as it was given, or null for the default target
 * @param unprovenWarns whether Unproven is a warning and not an error
 * @param hints how hints are shown, or null if they are off
 * @param baseDir where relative paths start
 * @param timeout how long the local GPU may take for one answer
 */
record ProcessorOptions(
    @Nullable String targets,
    boolean unprovenWarns,
    @Nullable Level hints,
    @Nullable Path report,
    Path baseDir,
    Duration timeout) {
  /** Takes what stands before a name in messages. A bad option is an IllegalArgumentException. */
  static ProcessorOptions parse(Map<String, String> values, String prefix) {
    Given given = new Given(values, prefix);
    given.requireKnownNames();
    boolean unprovenWarns =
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
      throw given.bad(OptionNames.TIMEOUT, "use a number of seconds, such as 60");
    }
    Path baseDir = given.path(OptionNames.BASE_DIR);
    return new ProcessorOptions(
        values.containsKey(OptionNames.TARGETS) ? given.text(OptionNames.TARGETS, "") : null,
        unprovenWarns,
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

  private record Given(Map<String, String> values, String prefix) {
    /** A mistyped name would check the default target in place of the user's. */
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

    /** One of some words, of which the first is the default. */
    String word(String name, List<String> words) {
      String word = text(name, words.get(0)).toLowerCase(Locale.ROOT);
      if (!words.contains(word)) {
        throw bad(name, "use " + WordLists.join(words, "or"));
      }
      return word;
    }

    Path path(String name) {
      try {
        return Path.of(text(name, ""));
      } catch (InvalidPathException e) {
        throw bad(name, "use the path of a folder");
      }
    }

    IllegalArgumentException bad(String name, String remedy) {
      return new IllegalArgumentException(
          prefix + name + " cannot be '" + values.get(name) + "'; " + remedy);
    }
  }
}
