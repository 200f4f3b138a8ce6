package dev.imagespec.internal.observe;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings for which a user has a fallback. An entry names a format, a member, both, or both
 * with the member's value, as in "R32_SFLOAT:features=BLIT_SRC". It names no caller, since which
 * caller creates an image first may change from run to run.
 */
public final class IgnoredFindings {
  /** A null format or field stands for any, and so does an empty set of values. */
  private record Entry(@Nullable Format format, @Nullable ImageField field, Set<String> values) {}

  private final Set<Entry> entries = ConcurrentHashMap.newKeySet();
  private final UnaryOperator<String> syntax;

  /** Takes a function that spells an entry as the user of this front end would pass it. */
  public IgnoredFindings(UnaryOperator<String> syntax) {
    this.syntax = syntax;
  }

  /**
   * Adds "FORMAT", "member", "FORMAT:member" or "FORMAT:member=A+B".
   *
   * @throws IllegalArgumentException if the entry has a name that does not exist
   */
  public void add(String entry) {
    String[] sides = entry.split("=", 2);
    int colon = sides[0].indexOf(':');
    String last = sides[0].substring(colon + 1).strip();
    ImageField field =
        Arrays.stream(ImageField.values())
            .filter(candidate -> candidate.member().equalsIgnoreCase(last))
            .findFirst()
            .orElse(null);
    if (field == null && colon < 0 && sides.length == 1) {
      entries.add(new Entry(parseFormat(last), null, Set.of()));
      return;
    } else if (field == null) {
      throw new IllegalArgumentException(
          "unknown member '"
              + WordLists.oneLine(last)
              + "'; "
              + SpellingSuggestions.hint(last, members()));
    }
    Format format = colon < 0 ? null : Format.fromName(sides[0].substring(0, colon));
    Set<String> values = sides.length == 1 ? Set.of() : parseValues(field, sides[1]);
    if (field == ImageField.FEATURES && !values.isEmpty()) {
      // Which features share a finding depends on the targets, so each is ignored by itself.
      values.forEach(feature -> entries.add(new Entry(format, field, Set.of(feature))));
    } else {
      entries.add(new Entry(format, field, values));
    }
  }

  private static Set<String> parseValues(ImageField field, String text) {
    return Arrays.stream(text.split("\\+", -1))
        .map(value -> parseValue(field, value.strip()))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static String parseValue(ImageField field, String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException(
          "a value of " + field.member() + " is missing; give one, or leave out the '='");
    }
    return switch (field) {
      case FEATURES -> FormatFeature.fromName(value).name();
      case USAGE -> ImageUsage.fromName(value).name();
      default -> value.toUpperCase(Locale.ROOT);
    };
  }

  private static Format parseFormat(String name) {
    try {
      return Format.fromName(name);
    } catch (IllegalArgumentException e) {
      List<String> names =
          Stream.concat(Arrays.stream(Format.values()).map(Format::name), members().stream())
              .toList();
      throw new IllegalArgumentException(
          "'"
              + WordLists.oneLine(name)
              + "' is no format and no member; "
              + SpellingSuggestions.hint(name, names),
          e);
    }
  }

  private static List<String> members() {
    return Arrays.stream(ImageField.values()).map(ImageField::member).toList();
  }

  /** Whether there are findings, and the user has a fallback for each of them. */
  public boolean coversAll(List<ObservedFinding> findings) {
    return !findings.isEmpty() && findings.stream().allMatch(this::covers);
  }

  /** Whether the user has a fallback for a finding. No fallback excuses what is Invalid. */
  public boolean covers(ObservedFinding seen) {
    if (seen.finding().verdict() == Verdict.INVALID) {
      return false;
    }
    Format format = format(seen);
    if (entries.contains(new Entry(format, null, Set.of()))
        || has(format, seen.finding().field(), Set.of())) {
      return true;
    }
    ImageField field = narrowField(seen);
    List<String> values = values(seen);
    if (values.isEmpty()) {
      return false;
    }
    return field == ImageField.FEATURES
        ? values.stream().allMatch(feature -> has(format, field, Set.of(feature)))
        : has(format, field, Set.copyOf(values));
  }

  private boolean has(@Nullable Format format, ImageField field, Set<String> values) {
    return entries.contains(new Entry(format, field, values))
        || entries.contains(new Entry(null, field, values));
  }

  /** Returns what the user would write to silence this finding and no other. */
  String advice(ObservedFinding seen) {
    List<String> values = values(seen);
    return syntax.apply(
        (format(seen) == null ? "" : format(seen) + ":")
            + (values.isEmpty()
                ? seen.finding().field().member()
                : narrowField(seen).member() + "=" + String.join("+", values)));
  }

  private static @Nullable Format format(ObservedFinding seen) {
    Spec spec = seen.spec();
    return spec == null ? null : spec.image().format();
  }

  /** A format that a device lacks is named with the usage that was asked of it. */
  private static ImageField narrowField(ObservedFinding seen) {
    ImageField field = seen.finding().field();
    return field == ImageField.FORMAT ? ImageField.USAGE : field;
  }

  /** Returns the value of the blamed member. A size has none, since it follows the window. */
  private static List<String> values(ObservedFinding seen) {
    Spec spec = seen.spec();
    if (spec == null || seen.isAboutSize()) {
      return List.of();
    }
    String value = spec.members().getOrDefault(narrowField(seen), "");
    return Arrays.stream(value.split("[{}, ]+", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
