package dev.imagespec.internal.texture;

import static java.lang.Integer.toHexString;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * DDS, by Microsoft's programming guide. As it advises, the pitch and most flags are ignored,
 * because writers disagree on them.
 */
final class DdsReader {
  static final String MAGIC = "DDS ";

  static final int HEADER = 128;
  private static final int HEADER_WITH_DX10 = 148;

  // DDS_PIXELFORMAT's flags.
  private static final int HAS_ALPHA = 0x3;
  private static final int FOUR_CC = 0x4;
  private static final int YUV = 0x200;
  private static final int LUMINANCE = 0x20000;
  private static final int SIGNED = 0x80000;

  // DDS_HEADER's dwFlags and dwCaps2, and DDS_HEADER_DXT10's miscFlag.
  private static final int HAS_DEPTH = 0x800000;
  private static final int CUBE = 0x200;
  private static final int FACES = 0xfc00;
  private static final int VOLUME = 0x200000;
  private static final int DX10_CUBE = 0x4;

  private DdsReader() {}

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    TextureHeader header;
    try {
      header = parse(bytes);
    } catch (UnreadableTextureException e) {
      throw TextConversionDamage.in(bytes) ? TextConversionDamage.error() : e;
    }
    // Some writers append data of their own, but a conversion too makes a file longer.
    TextureHeader.Level first = header.levels().get(0);
    long end = first.offset() + first.stride() * header.shape().layers();
    if (end < bytes.size() && TextConversionDamage.in(bytes)) {
      throw TextConversionDamage.error();
    }
    return header;
  }

  private static TextureHeader parse(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, HEADER, "its header");
    if (bytes.bits32(4) != 124 || bytes.bits32(76) != 32) {
      throw new UnreadableTextureException("its header is damaged");
    }
    boolean coded = (bytes.bits32(80) & FOUR_CC) != 0;
    boolean dx10 = coded && bytes.text(84, 4).equals("DX10");
    int start = dx10 ? HEADER_WITH_DX10 : HEADER;
    bytes.require(0, start, "its header");
    TexelFormat texels = dx10 ? dxgi(bytes) : coded ? coded(bytes) : masked(bytes);
    TextureShape shape = shape(bytes, dx10);
    return new TextureHeader(
        TextureHeader.Container.DDS,
        texels,
        shape,
        0,
        1,
        levels(bytes, start, texels.format(), shape));
  }

  private static TextureShape shape(FileBytes bytes, boolean dx10)
      throws UnreadableTextureException {
    int caps = bytes.bits32(112);
    boolean cube = (caps & CUBE) != 0 || (dx10 && (bytes.bits32(136) & DX10_CUBE) != 0);
    int faces = Integer.bitCount(caps & FACES);
    if (cube && !dx10 && faces != 0 && faces != 6) {
      throw new UnreadableTextureException(
          "it has " + faces + " of a cube's faces, and Vulkan needs all 6");
    }
    boolean deep = (caps & VOLUME) != 0 || (bytes.bits32(8) & HAS_DEPTH) != 0;
    ImageType type =
        dx10
            ? dimension(bytes.bits32(132))
            : deep && bytes.u32(24) > 1 ? ImageType.TYPE_3D : ImageType.TYPE_2D;
    int height = bytes.count(12, "height");
    int elements = dx10 ? Math.max(1, bytes.count(140, "array size")) : 1;
    return new TextureShape(
            type,
            bytes.count(16, "width"),
            type == ImageType.TYPE_1D ? Math.max(1, height) : height,
            type == ImageType.TYPE_3D ? Math.max(1, bytes.count(24, "depth")) : 1,
            Math.max(1, bytes.count(28, "level count")),
            Math.multiplyExact(elements, cube ? 6 : 1),
            cube,
            elements > 1)
        .checked();
  }

  private static ImageType dimension(int value) throws UnreadableTextureException {
    return switch (value) {
      case 2 -> ImageType.TYPE_1D;
      case 3 -> ImageType.TYPE_2D;
      case 4 -> ImageType.TYPE_3D;
      default ->
          throw new UnreadableTextureException(
              "its resource dimension, " + Integer.toUnsignedString(value) + ", is no texture's");
    };
  }

  /** Each layer has all its levels before the next begins. */
  private static List<TextureHeader.Level> levels(
      FileBytes bytes, long start, Format format, TextureShape shape)
      throws UnreadableTextureException {
    long stride = 0;
    for (int level = 0; level < shape.levels(); level++) {
      stride = Math.addExact(stride, shape.layerBytes(format, level));
    }
    long lastLayer = Math.multiplyExact(stride, shape.layers()) - stride;
    List<TextureHeader.Level> levels = new ArrayList<>(shape.levels());
    long at = start;
    for (int level = 0; level < shape.levels(); level++) {
      long length = shape.layerBytes(format, level);
      bytes.requireLevel(lastLayer + at, length, level);
      levels.add(new TextureHeader.Level(at, length, stride));
      at += length;
    }
    return levels;
  }

  private static TexelFormat dxgi(FileBytes bytes) throws UnreadableTextureException {
    long value = bytes.u32(128);
    return found("dxgi " + value, () -> "DXGI format " + value + " as DDS stores it");
  }

  private static TexelFormat coded(FileBytes bytes) throws UnreadableTextureException {
    String letters = bytes.text(84, 4);
    String code =
        letters.chars().allMatch(c -> c >= ' ' && c <= '~') ? letters : "" + bytes.u32(84);
    return found("code " + code, () -> "the FourCC code '" + code + "'");
  }

  private static TexelFormat masked(FileBytes bytes) throws UnreadableTextureException {
    int flags = bytes.bits32(80);
    boolean signed = (flags & SIGNED) != 0;
    // Writers leave a mask there even if their flags call it unused.
    int alpha = signed || (flags & HAS_ALPHA) != 0 ? bytes.bits32(104) : 0;
    long bits = bytes.u32(88);
    if ((flags & LUMINANCE) != 0) {
      // Its masks are often those of a 32-bit texel, so only their widths count.
      String key = "luminance " + bits + " " + Integer.bitCount(alpha);
      return found(key, () -> bits + "-bit luminance with the alpha mask " + toHexString(alpha));
    }
    String kind = (flags & YUV) != 0 ? "yuv" : signed ? "signed" : "rgb";
    String masks =
        String.join(
            " ",
            toHexString(bytes.bits32(92)),
            toHexString(bytes.bits32(96)),
            toHexString(bytes.bits32(100)),
            toHexString(alpha));
    return found(
        kind + " " + bits + " " + masks,
        () -> bits + "-bit " + kind + " texels with the masks " + masks);
  }

  private static TexelFormat found(String key, Supplier<String> what)
      throws UnreadableTextureException {
    TexelFormat texels = TexelFormat.find(key);
    if (texels == null) {
      throw TexelFormat.unknown(what.get());
    }
    return texels;
  }
}
