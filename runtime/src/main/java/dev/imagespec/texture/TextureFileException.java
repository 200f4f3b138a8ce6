package dev.imagespec.texture;

/**
 * Thrown if a file cannot be read as a KTX2, KTX or DDS texture. The message names the file and the
 * cause.
 */
public final class TextureFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  TextureFileException(Object file, String reason) {
    super(file + ": " + reason);
  }
}
