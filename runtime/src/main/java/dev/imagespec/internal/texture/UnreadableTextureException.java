package dev.imagespec.internal.texture;

import org.jspecify.annotations.Nullable;

/** Says why a file cannot be read as a texture. The message is shown after the file's name. */
public final class UnreadableTextureException extends Exception {
  private static final long serialVersionUID = 1;

  private enum Cause {
    /** The file is a texture, but it is damaged or has a format that cannot be read. */
    BAD_TEXTURE,
    /** The file is a texture that ends before its header says that it does. */
    TRUNCATED,
    /** The file is not a texture at all. */
    OTHER_FILE
  }

  private final Cause cause;
  private final @Nullable String fileKind;

  UnreadableTextureException(String reason) {
    this(reason, Cause.BAD_TEXTURE, null);
  }

  private UnreadableTextureException(String reason, Cause cause, @Nullable String fileKind) {
    // A folder may contain thousands of other files, so no stack trace is recorded.
    super(reason, null, false, false);
    this.cause = cause;
    this.fileKind = fileKind;
  }

  static UnreadableTextureException truncated(String reason) {
    return new UnreadableTextureException(reason, Cause.TRUNCATED, null);
  }

  /** Returns the exception for a file that is not a texture, and whose kind is unknown. */
  static UnreadableTextureException otherFile(String reason) {
    return new UnreadableTextureException(reason, Cause.OTHER_FILE, null);
  }

  /** Returns the exception for a file of another known kind, such as "PNG". */
  static UnreadableTextureException otherFile(String reason, String fileKind) {
    return new UnreadableTextureException(reason, Cause.OTHER_FILE, fileKind);
  }

  boolean isTruncated() {
    return cause == Cause.TRUNCATED;
  }

  /** Returns whether the file is not a texture at all, as opposed to a damaged one. */
  boolean isOtherFile() {
    return cause == Cause.OTHER_FILE;
  }

  /** Returns the kind of file that the content shows, such as "PNG", or null if it shows none. */
  @Nullable String fileKind() {
    return fileKind;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
