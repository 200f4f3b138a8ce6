package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.internal.texture.TextureHeader.StoredLevel;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads DDS files, following Microsoft's "Programming Guide for DDS". As the guide advises, the
 * pitch and most flags are ignored, because writers disagree on them.
 */
final class DdsReader {
  static final String MAGIC = "DDS ";

  /** The size of the magic number and DDS_HEADER together. */
  static final int HEADER_SIZE = 128;

  /** The size of the header with DDS_HEADER_DXT10 after it. */
  private static final int EXTENDED_HEADER_SIZE = 148;

  // The offsets of the header's fields. DdsFormats reads those that state the format.
  private static final int SIZE = 4;
  private static final int FLAGS = 8;
  private static final int HEIGHT = 12;
  private static final int WIDTH = 16;
  private static final int DEPTH = 24;
  private static final int MIP_MAP_COUNT = 28;
  private static final int PIXEL_FORMAT_SIZE = 76;
  private static final int CAPS2 = 112;
  private static final int RESOURCE_DIMENSION = 132;
  private static final int MISC_FLAG = 136;
  private static final int ARRAY_SIZE = 140;

  private static final int FLAG_DEPTH = 0x800000;
  private static final int CAPS2_CUBE = 0x200;
  private static final int CAPS2_ALL_FACES = 0xfc00;
  private static final int CAPS2_VOLUME = 0x200000;
  private static final int MISC_FLAG_CUBE = 0x4;

  private DdsReader() {}

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    TextureHeader header;
    try {
      header = readHeader(bytes);
    } catch (UnreadableTextureException e) {
      throw TextConversionDamage.isDamagedDds(bytes) ? TextConversionDamage.error() : e;
    }
    // A file that is too long is fine if its writer appended data, but not if it was converted.
    StoredLevel first = header.levels().get(0);
    long end = first.offset() + first.layerStride() * header.shape().layers();
    if (end < bytes.size() && TextConversionDamage.isDamagedDds(bytes)) {
      throw TextConversionDamage.error();
    }
    return header;
  }

  private static TextureHeader readHeader(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, HEADER_SIZE, "its header");
    if (bytes.int32(SIZE) != 124 || bytes.int32(PIXEL_FORMAT_SIZE) != 32) {
      throw new UnreadableTextureException(
          "its header is damaged: it states a wrong size for itself or for its pixel format");
    }
    boolean extended = DdsFormats.hasExtendedHeader(bytes);
    int texelsOffset = extended ? EXTENDED_HEADER_SIZE : HEADER_SIZE;
    bytes.require(0, texelsOffset, "its header");
    TexelFormat texels = DdsFormats.read(bytes);
    TextureShape shape = readShape(bytes, extended);
    List<StoredLevel> levels = levels(bytes, texelsOffset, texels.format(), shape);
    return new TextureHeader(TextureHeader.Container.DDS, texels, shape, 0, 1, levels);
  }

  private static TextureShape readShape(FileBytes bytes, boolean extended)
      throws UnreadableTextureException {
    int caps = bytes.int32(CAPS2);
    boolean cube =
        (caps & CAPS2_CUBE) != 0 || (extended && (bytes.int32(MISC_FLAG) & MISC_FLAG_CUBE) != 0);
    int faces = Integer.bitCount(caps & CAPS2_ALL_FACES);
    if (cube && !extended && faces != 0 && faces != 6) {
      throw new UnreadableTextureException(
          "it has " + faces + " of a cube's faces, and Vulkan needs all 6");
    }
    ImageType type = extended ? readResourceDimension(bytes) : readLegacyType(bytes);
    int height = bytes.count(HEIGHT, "height");
    int elements = extended ? Math.max(1, bytes.count(ARRAY_SIZE, "array size")) : 1;
    return new TextureShape(
            type,
            bytes.count(WIDTH, "width"),
            type == ImageType.TYPE_1D ? Math.max(1, height) : height,
            type == ImageType.TYPE_3D ? Math.max(1, bytes.count(DEPTH, "depth")) : 1,
            Math.max(1, bytes.count(MIP_MAP_COUNT, "level count")),
            Math.multiplyExact(elements, cube ? 6 : 1),
            cube,
            elements > 1)
        .requireStorable();
  }

  /** Without the extended header, a texture is 2D unless it declares a depth above 1. */
  private static ImageType readLegacyType(FileBytes bytes) throws UnreadableTextureException {
    boolean declaresDepth =
        (bytes.int32(CAPS2) & CAPS2_VOLUME) != 0 || (bytes.int32(FLAGS) & FLAG_DEPTH) != 0;
    return declaresDepth && bytes.uint32(DEPTH) > 1 ? ImageType.TYPE_3D : ImageType.TYPE_2D;
  }

  private static ImageType readResourceDimension(FileBytes bytes)
      throws UnreadableTextureException {
    int value = bytes.int32(RESOURCE_DIMENSION);
    return switch (value) {
      case 2 -> ImageType.TYPE_1D;
      case 3 -> ImageType.TYPE_2D;
      case 4 -> ImageType.TYPE_3D;
      default ->
          throw new UnreadableTextureException(
              "its resource dimension, "
                  + Integer.toUnsignedString(value)
                  + ", is not that of a 1D, 2D or 3D texture");
    };
  }

  /** A DDS file stores all the levels of one layer before those of the next. */
  private static List<StoredLevel> levels(
      FileBytes bytes, long texelsOffset, Format format, TextureShape shape)
      throws UnreadableTextureException {
    long layerStride = 0;
    for (int level = 0; level < shape.levels(); level++) {
      layerStride = Math.addExact(layerStride, shape.layerBytes(format, level));
    }
    long toLastLayer = Math.multiplyExact(layerStride, shape.layers()) - layerStride;
    List<StoredLevel> levels = new ArrayList<>(shape.levels());
    long at = texelsOffset;
    for (int level = 0; level < shape.levels(); level++) {
      long length = shape.layerBytes(format, level);
      bytes.requireLevel(at + toLastLayer, length, level);
      levels.add(new StoredLevel(at, length, layerStride));
      at += length;
    }
    return levels;
  }
}
