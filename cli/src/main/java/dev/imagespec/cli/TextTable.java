package dev.imagespec.cli;

import java.util.List;
import java.util.stream.IntStream;

/** Aligns rows of text in columns. */
final class TextTable {
  private TextTable() {}

  /**
   * Returns one line for each row. All rows must have the same number of cells. A column that is
   * empty in every row takes no room.
   */
  static List<String> lines(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String word = row.get(column);
      line.append(word)
          .append(" ".repeat(widths[column] == 0 ? 0 : widths[column] + 2 - word.length()));
    }
    return line.toString().stripTrailing();
  }
}
