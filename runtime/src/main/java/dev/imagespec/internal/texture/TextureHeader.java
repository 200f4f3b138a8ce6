package dev.imagespec.internal.texture;

import java.util.List;

/**
 * Everything that a texture file states apart from its texels.
 *
 * @param supercompression the supercompression scheme of a KTX2 file, or 0 if there is none
 * @param swappedBytes in a big-endian file, the size of the numbers whose bytes must be reversed;
 *     otherwise 1
 * @param levels the stored mip levels, largest first; each is known to lie within the file
 */
public record TextureHeader(
    Container container,
    TexelFormat texels,
    TextureShape shape,
    int supercompression,
    int swappedBytes,
    List<StoredLevel> levels) {
  /** The file formats that can be read. */
  public enum Container {
    KTX2,
    KTX,
    DDS
  }

  /**
   * Where a mip level lies in the file. The layers of a supercompressed level form one stream.
   *
   * @param offset the offset of the first layer
   * @param length the length of one layer, or of the whole stream
   * @param layerStride the distance from one layer to the next, or 0 for a stream
   */
  public record StoredLevel(long offset, long length, long layerStride) {}

  public TextureContent content() {
    return new TextureContent(texels, shape);
  }

  public TextureHeader withTexels(TexelFormat other) {
    return new TextureHeader(container, other, shape, supercompression, swappedBytes, levels);
  }
}
