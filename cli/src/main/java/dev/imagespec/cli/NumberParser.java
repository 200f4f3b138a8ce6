package dev.imagespec.cli;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as logs and C print them: 37, 0x14, 0x00000014u. */
final class NumberParser {
  private static final Pattern NUMBER =
      Pattern.compile("(?:0x(\\p{XDigit}+)|(\\d+))u?l{0,2}", Pattern.CASE_INSENSITIVE);

  private NumberParser() {}

  /** The 64 bits of a word, or null if it is no number that fits them. */
  static @Nullable Long parse(String word) {
    Matcher digits = NUMBER.matcher(word);
    if (!digits.matches()) {
      return null;
    }
    BigInteger value =
        digits.group(1) == null
            ? new BigInteger(digits.group(2))
            : new BigInteger(digits.group(1), 16);
    return value.bitLength() > Long.SIZE ? null : value.longValue();
  }
}
