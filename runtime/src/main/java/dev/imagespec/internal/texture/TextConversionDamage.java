package dev.imagespec.internal.texture;

/**
 * The traces of a binary file that was converted as text, by version control or a build's resource
 * filter. KTX's identifier is made to show them; DDS has nothing of the kind.
 */
final class TextConversionDamage {
  private static final int SAMPLE = 64 << 10;
  private static final int ENOUGH = 3;
  private static final int REPLACEMENT_CHARACTER = 0xefbfbd;

  private TextConversionDamage() {}

  static UnreadableTextureException error() {
    return new UnreadableTextureException(
        "it was converted as text; restore it, mark it 'binary' in .gitattributes, and keep it out"
            + " of resource filtering");
  }

  /** Whether a file's start is that of KTX but for its line ends or its encoding. */
  static boolean inKtxIdentifier(String start) {
    return start.contains("KTX ") && start.matches("(?s)\\P{ASCII}{1,6}KTX (20|11)\\P{ASCII}.*");
  }

  /**
   * Whether the start of a file, which is known to be wrong or too long, has U+FFFD for other bytes
   * or a carriage return before every line feed.
   */
  static boolean in(FileBytes bytes) throws UnreadableTextureException {
    int replaced = 0;
    int pairs = 0;
    boolean lone = false;
    int last = 0;
    for (int at = 0; at < Math.min(SAMPLE, bytes.size()); at++) {
      last = (last << 8 | bytes.u8(at)) & 0xffffff;
      if (last == REPLACEMENT_CHARACTER) {
        replaced++;
      } else if ((last & 0xffff) == ('\r' << 8 | '\n')) {
        // No header has one of its own.
        pairs += at < DdsReader.HEADER ? ENOUGH : 1;
      } else {
        lone |= (last & 0xff) == '\n';
      }
    }
    return replaced >= ENOUGH || (pairs >= ENOUGH && !lone);
  }
}
