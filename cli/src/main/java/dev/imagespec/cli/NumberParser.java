package dev.imagespec.cli;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses numbers as logs and C sources write them, such as 37, 0x14 and 0x00000014u. */
final class NumberParser {
  private static final Pattern NUMBER =
      Pattern.compile("(?:0x(\\p{XDigit}+)|(\\d+))u?l{0,2}", Pattern.CASE_INSENSITIVE);

  private NumberParser() {}

  /** Returns the number in a word, or null if the word is not a number of at most 64 bits. */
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
