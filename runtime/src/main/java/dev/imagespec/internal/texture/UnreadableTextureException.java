package dev.imagespec.internal.texture;

/** Why some bytes give no texture. Its message follows the file's name. */
public final class UnreadableTextureException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean foreign;

  UnreadableTextureException(String reason) {
    this(reason, false);
  }

  private UnreadableTextureException(String reason, boolean foreign) {
    // A folder may hold thousands of other files, and nobody reads this stack.
    super(reason, null, false, false);
    this.foreign = foreign;
  }

  static UnreadableTextureException foreign(String reason) {
    return new UnreadableTextureException(reason, true);
  }

  /** Whether the bytes are another kind of file, and not a damaged texture. */
  boolean isForeign() {
    return foreign;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
