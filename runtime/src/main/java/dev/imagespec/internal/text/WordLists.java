package dev.imagespec.internal.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.StringJoiner;

/** Spells lists, counts and percentages for messages and annotations. */
public final class WordLists {
  private static final int LONGEST_NAME = 200;

  private WordLists() {}

  /** Returns "A", "A and B" or "A, B and C". */
  public static String join(Collection<?> items, String conjunction) {
    StringBuilder text = new StringBuilder();
    int left = items.size();
    for (Object item : items) {
      text.append(item);
      left--;
      text.append(left > 1 ? ", " : left == 1 ? " " + conjunction + " " : "");
    }
    return text.toString();
  }

  public static String and(Collection<?> items) {
    return join(items, "and");
  }

  /** Returns the value of an array member: "A", "{A, B}" or "{}". */
  public static String array(Collection<?> items) {
    StringJoiner text = items.size() == 1 ? new StringJoiner("") : new StringJoiner(", ", "{", "}");
    for (Object item : items) {
      text.add(item.toString());
    }
    return text.toString();
  }

  /** Makes text from a file fit for a message: one line, no terminal controls, not too long. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0, count = 0; i < text.length() && count < LONGEST_NAME; count++) {
      int c = text.codePointAt(i);
      line.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      i += Character.charCount(c);
    }
    return line.toString().strip();
  }

  /** Returns "1,457". */
  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns a number with a noun whose plural ends in "s", such as "1 file" or "1,457 files". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns "98.5%", rounded down to a tenth. */
  public static String percentage(long part, long whole) {
    long tenths = 1000 * part / whole;
    return percentage(tenths / 10.0);
  }

  /** Returns "99%" or "99.95%". */
  public static String percentage(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "%";
  }
}
