package dev.imagespec.internal.resolve;

import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options after a target's name, such as ":vulkan=1.3:share=99", parsed and validated. */
final class TargetOptions {
  /** The kinds of option, in the order in which messages list them. */
  enum OptionKey {
    VULKAN("1.3"),
    EXTENSION("VK_KHR_dynamic_rendering"),
    FEATURE("textureCompressionBC"),
    NAME("adreno"),
    EXCEPT("adreno"),
    REPORT("38850"),
    SHARE("99.5");

    private final String exampleValue;

    OptionKey(String exampleValue) {
      this.exampleValue = exampleValue;
    }

    static @Nullable OptionKey find(String typed) {
      return Arrays.stream(values())
          .filter(key -> key.name().equalsIgnoreCase(typed.strip()))
          .findFirst()
          .orElse(null);
    }

    String example() {
      return this + "=" + exampleValue;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String entry;
  private final Map<OptionKey, List<String>> values = new EnumMap<>(OptionKey.class);
  private final StringBuilder spelling = new StringBuilder();

  /**
   * Parses options. Every value that can be checked without the target is checked here, so that a
   * typo is reported before thousands of files are read.
   *
   * @param entry the target with its options, as messages quote it
   * @param options the text after the colon that follows the target
   */
  TargetOptions(String entry, String options) {
    this.entry = WordLists.oneLine(entry);
    for (String option : options.split(":", -1)) {
      String[] sides = option.split("=", 2);
      OptionKey key = parseKey(sides[0]);
      String value = sides.length == 1 ? "" : WordLists.oneLine(sides[1]);
      if (value.isEmpty()) {
        throw error("has no value for " + key + "; write it as " + key.example());
      } else if (values.containsKey(key) && (key == OptionKey.VULKAN || key == OptionKey.SHARE)) {
        throw error("has the option " + key + " twice; keep one");
      }
      values.computeIfAbsent(key, unseen -> new ArrayList<>()).add(value);
      spelling.append(':').append(key).append('=').append(value);
    }
    values(OptionKey.VULKAN).forEach(this::parseVersion);
    values(OptionKey.FEATURE).forEach(this::parseFeature);
    values(OptionKey.REPORT).forEach(this::parseReport);
    values(OptionKey.SHARE).forEach(this::parseShare);
  }

  /** Whether a text begins as an option does, so that the text before it is a target. */
  static boolean startsOption(String text) {
    return text.matches("(?s)\\s*[A-Za-z]\\w*\\s*(=.*|:.*)?");
  }

  private OptionKey parseKey(String typed) {
    OptionKey key = OptionKey.find(typed);
    if (key == null) {
      throw error(
          (typed.isBlank()
                  ? "has a colon with no option after it"
                  : "has the unknown option '" + WordLists.oneLine(typed) + "'")
              + "; the options are "
              + WordLists.and(List.of(OptionKey.values())));
    }
    return key;
  }

  /** Returns the values of one option as they were typed; none if it was not given. */
  List<String> values(OptionKey key) {
    return values.getOrDefault(key, List.of());
  }

  /** Returns the options in their standard spelling, each after a colon. */
  String spelling() {
    return spelling.toString();
  }

  /** Returns the percentage that {@code share=} asks for, or 100. */
  double share() {
    return values(OptionKey.SHARE).isEmpty() ? 100 : parseShare(values(OptionKey.SHARE).get(0));
  }

  /** Returns the minor version in a value of {@code vulkan=}. */
  int parseVersion(String value) {
    if (!value.matches("1\\.\\d(\\.0)?")) {
      throw error(
          "has vulkan=" + value + ", which is no version such as " + OptionKey.VULKAN.example());
    }
    return value.charAt(2) - '0';
  }

  /** Returns a value of {@code feature=} as vk.xml spells it. */
  String parseFeature(String value) {
    return FeatureCatalog.names().stream()
        .filter(value::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "has feature="
                        + value
                        + ", which is not a member of any of Vulkan's feature structs; "
                        + (value.startsWith("VK_") && !value.startsWith("VK_FORMAT")
                            ? "for an extension, write extension=" + value
                            : SpellingSuggestions.hint(value, FeatureCatalog.names()))));
  }

  int parseReport(String value) {
    int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
    if (number == 0) {
      throw error(
          "has report="
              + value
              + ", which is not the number of a report, such as "
              + OptionKey.REPORT.example());
    }
    return number;
  }

  private double parseShare(String value) {
    double share =
        value.matches("(\\d{1,3}(\\.\\d+)?|\\.\\d+) ?%?")
            ? Double.parseDouble(value.replace("%", ""))
            : 0;
    if (share <= 0 || share > 100) {
      throw error(
          "has share="
              + value
              + ", which is no percentage above 0 and up to 100, such as "
              + OptionKey.SHARE.example());
    }
    return share;
  }

  /** Returns a sentence about this entry that begins with "The target 'ENTRY'". */
  String note(String predicate) {
    return "The target '" + entry + "' " + predicate;
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException("the target '" + entry + "' " + cause);
  }
}
