package dev.imagespec.internal.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Suggests what a mistyped name was meant to be. */
public final class SpellingSuggestions {
  private static final int SUGGESTIONS = 3;
  private static final int LONGEST_COMPARED = 80;

  private SpellingSuggestions() {}

  /** Returns "did you mean A, B or C?". */
  public static String hint(String typed, Collection<String> known) {
    String wanted = fold(typed);
    Map<String, Integer> distances = new LinkedHashMap<>();
    for (String name : known) {
      String folded = fold(name);
      // Part of a name, such as "roadmap_2022", is nearer than its edit distance says.
      distances.put(name, folded.contains(wanted) ? 1 : 2 * distance(wanted, folded));
    }
    List<String> nearest =
        distances.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .limit(SUGGESTIONS)
            .map(Map.Entry::getKey)
            .toList();
    return "did you mean " + WordLists.join(nearest, "or") + "?";
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toUpperCase(Locale.ROOT);
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
