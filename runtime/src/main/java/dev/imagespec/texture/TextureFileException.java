package dev.imagespec.texture;

/** Says that a file is no KTX2, KTX or DDS texture, or is damaged, and how. */
public final class TextureFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  TextureFileException(Object file, String reason) {
    super(file + ": " + reason);
  }
}
