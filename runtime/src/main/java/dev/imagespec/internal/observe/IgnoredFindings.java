package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings that a user has a fallback for. They are named by format and member, which unlike a
 * caller do not depend on who made an image first.
 */
public final class IgnoredFindings {
  /** Null stands for any. */
  private record Entry(@Nullable Format format, @Nullable ImageField field) {}

  private final Set<Entry> entries = ConcurrentHashMap.newKeySet();
  private final UnaryOperator<String> syntax;

  /** Takes how the user of this front end writes an entry. */
  public IgnoredFindings(UnaryOperator<String> syntax) {
    this.syntax = syntax;
  }

  /** Adds "FORMAT", "member" or "FORMAT:member", or throws {@link IllegalArgumentException}. */
  public void add(String entry) {
    int colon = entry.indexOf(':');
    String last = entry.substring(colon + 1).strip();
    ImageField field =
        Arrays.stream(ImageField.values())
            .filter(f -> f.member().equalsIgnoreCase(last))
            .findFirst()
            .orElse(null);
    if (colon < 0) {
      entries.add(field == null ? new Entry(format(last), null) : new Entry(null, field));
    } else if (field == null) {
      throw new IllegalArgumentException(
          "unknown member '"
              + WordLists.oneLine(last)
              + "'; "
              + SpellingSuggestions.hint(last, members()));
    } else {
      entries.add(new Entry(Format.fromName(entry.substring(0, colon)), field));
    }
  }

  private static Format format(String name) {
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

  /** No fallback excuses what is Invalid. */
  boolean covers(@Nullable Format format, Finding finding) {
    return finding.verdict() != Verdict.INVALID
        && (entries.contains(new Entry(format, null))
            || entries.contains(new Entry(null, finding.field()))
            || entries.contains(new Entry(format, finding.field())));
  }

  /** What the user would write to ignore a finding. */
  String advice(@Nullable Format format, Finding finding) {
    ImageField field = finding.field();
    if (format == null) {
      return syntax.apply(field.member());
    }
    boolean lacksFormat = field == ImageField.FORMAT || field == ImageField.USAGE;
    return syntax.apply(lacksFormat ? format.name() : format + ":" + field.member());
  }
}
