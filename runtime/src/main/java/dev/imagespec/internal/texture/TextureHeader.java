package dev.imagespec.internal.texture;

import java.util.List;

/**
 * All that a file says before its texels.
 *
 * @param supercompression KTX2's scheme, or 0
 * @param swap the width of the numbers whose bytes are in big-endian order, or 1
 * @param levels the largest first, each known to lie within the file
 */
public record TextureHeader(
    Container container,
    TexelFormat texels,
    TextureShape shape,
    int supercompression,
    int swap,
    List<Level> levels) {
  /** The kinds of file. */
  public enum Container {
    KTX2,
    KTX,
    DDS
  }

  /**
   * Where a mip level lies.
   *
   * @param offset that of its first layer
   * @param length that of one layer, or of all if they cannot be told apart
   * @param stride from one layer to the next, or 0 if they cannot be told apart
   */
  public record Level(long offset, long length, long stride) {}

  public TextureContent content() {
    return new TextureContent(texels, shape);
  }

  public TextureHeader with(TexelFormat other) {
    return new TextureHeader(container, other, shape, supercompression, swap, levels);
  }
}
