package dev.imagespec.internal.texture;

import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts the files in a folder that were not checked, by their kind. The summary names the kinds,
 * so that a user whose textures are mostly PNG files does not take them for checked.
 */
public final class PassedOverFiles {
  /**
   * The names that editors and merge tools give to old copies: "a.ktx~", "a.ktx.bak", "a.dds.bak2",
   * "a.ktx.orig", "#a.ktx#" and their like. Emacs locks "a.ktx" with a link ".#a.ktx".
   */
  private static final Pattern BACKUP_NAME =
      Pattern.compile("(?is).*(~|\\.(bak|backup|old|orig|tmp|swp)\\d*)|#.*#|\\.#.*");

  private static final String BACKUP = "backup";
  private static final String NO_EXTENSION = "without extension";

  /** The summary names this many kinds, and more only if their content was recognized. */
  private static final int KINDS_NAMED = 6;

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Set<String> recognizedKinds = new HashSet<>();

  /** Counts a file if it has the name of a backup, and returns whether it has. */
  boolean addIfBackup(String fileName) {
    boolean backup = BACKUP_NAME.matcher(fileName).matches();
    if (backup) {
      add(fileName, BACKUP);
    }
    return backup;
  }

  /** Counts a file under the kind that was recognized, or else under its extension. */
  void add(String fileName, @Nullable String recognizedKind) {
    if (recognizedKind != null) {
      recognizedKinds.add(recognizedKind);
    }
    counts.merge(recognizedKind != null ? recognizedKind : extension(fileName), 1, Integer::sum);
  }

  private static String extension(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 || dot == fileName.length() - 1
        ? NO_EXTENSION
        : WordLists.oneLine(fileName.substring(dot).toLowerCase(Locale.ROOT));
  }

  public int total() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the number of files of each kind, the most common kind first. */
  public Map<String, Integer> byKind() {
    Map<String, Integer> sorted = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEach(kind -> sorted.put(kind.getKey(), kind.getValue()));
    return sorted;
  }

  /** Returns a text such as "1,247 other files passed over (1,200 PNG, 47 .basis)". */
  public String describe() {
    List<String> parts = new ArrayList<>();
    int unnamed = 0;
    for (Map.Entry<String, Integer> kind : byKind().entrySet()) {
      if (parts.size() < KINDS_NAMED || recognizedKinds.contains(kind.getKey())) {
        boolean plural = kind.getKey().equals(BACKUP) && kind.getValue() > 1;
        parts.add(WordLists.count(kind.getValue()) + " " + kind.getKey() + (plural ? "s" : ""));
      } else {
        unnamed += kind.getValue();
      }
    }
    if (unnamed > 0) {
      parts.add(WordLists.count(unnamed) + " of other kinds");
    }
    return WordLists.count(total(), "other file")
        + " passed over ("
        + String.join(", ", parts)
        + ")";
  }
}
