package dev.imagespec.internal.texture;

/**
 * Recognizes a texture that version control or a build's resource filter has converted as if it
 * were text. The identifier of a KTX file is designed to show this. A DDS file has no such mark, so
 * its bytes are searched for the traces of a conversion.
 */
final class TextConversionDamage {
  private static final int BYTES_SEARCHED = 64 << 10;

  /** Texels may contain one or two traces by chance. */
  private static final int TRACES_NEEDED = 3;

  /** U+FFFD in UTF-8, which a decoder writes in place of bytes that are not text. */
  private static final int REPLACEMENT_CHARACTER = 0xefbfbd;

  private TextConversionDamage() {}

  static UnreadableTextureException error() {
    return new UnreadableTextureException(
        "it was converted as text; restore it, mark it 'binary' in .gitattributes, and keep it out"
            + " of resource filtering");
  }

  /** Returns whether a file begins with a KTX identifier whose line ends or encoding changed. */
  static boolean isDamagedKtxIdentifier(String start) {
    return start.contains("KTX ") && start.matches("(?s)\\P{ASCII}{1,6}KTX (20|11)\\P{ASCII}.*");
  }

  /**
   * Returns whether a DDS file has replacement characters, or a carriage return before every line
   * feed. Ask this only of a file that is already known to be unreadable or too long.
   */
  static boolean isDamagedDds(FileBytes bytes) throws UnreadableTextureException {
    int replacements = 0;
    int windowsLineEnds = 0;
    boolean hasUnixLineEnd = false;
    int lastThreeBytes = 0;
    for (int at = 0; at < Math.min(BYTES_SEARCHED, bytes.size()); at++) {
      lastThreeBytes = (lastThreeBytes << 8 | bytes.uint8(at)) & 0xffffff;
      if (lastThreeBytes == REPLACEMENT_CHARACTER) {
        replacements++;
      } else if ((lastThreeBytes & 0xffff) == ('\r' << 8 | '\n')) {
        // A real header does not contain this pair, so one there is proof enough.
        windowsLineEnds += at < DdsReader.HEADER_SIZE ? TRACES_NEEDED : 1;
      } else {
        hasUnixLineEnd |= (lastThreeBytes & 0xff) == '\n';
      }
    }
    return replacements >= TRACES_NEEDED || (windowsLineEnds >= TRACES_NEEDED && !hasUnixLineEnd);
  }
}
