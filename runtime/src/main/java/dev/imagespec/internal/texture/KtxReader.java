package dev.imagespec.internal.texture;

import static java.lang.Integer.toHexString;

import dev.imagespec.Format;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** KTX 1, by "File Structure" of its specification. */
final class KtxReader {
  static final String IDENTIFIER = "\u00abKTX 11\u00bb\r\n\u001a\n";

  /** Rows are padded as GL_UNPACK_ALIGNMENT = 4 wants them. */
  static final int ROW_ALIGNMENT = 4;

  private static final int HEADER = 64;
  private static final int LARGEST_READ = 3;
  private static final int SAME_ORDER = 0x04030201;
  private static final int HALF_FLOAT = 0x140b;
  private static final int HALF_FLOAT_OES = 0x8d61;
  private static final int INTENSITY = 0x8049;

  /** SRGB, SRGB_ALPHA, SLUMINANCE_ALPHA and SLUMINANCE, each unsized and sized; SR8 and SRG8. */
  private static final Set<Integer> SRGB =
      Set.of(0x8c40, 0x8c41, 0x8c42, 0x8c43, 0x8c44, 0x8c45, 0x8c46, 0x8c47, 0x8fbd, 0x8fbe);

  /** RED, RG, RGB and RGBA, each with its _INTEGER twin. */
  private static final Map<Integer, Integer> INTEGER_FORMATS =
      Map.of(0x1903, 0x8d94, 0x8227, 0x8228, 0x1907, 0x8d98, 0x1908, 0x8d99);

  private KtxReader() {}

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, HEADER, "its header");
    boolean bigEndian = bytes.bits32(12) == Integer.reverseBytes(SAME_ORDER);
    bytes.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (bytes.bits32(12) != SAME_ORDER) {
      throw new UnreadableTextureException("its header is damaged: it names no byte order");
    }
    TexelFormat texels = texels(bytes);
    TextureShape shape = TextureShape.ofKtx(bytes, 36);
    int swap = bigEndian && !texels.format().isCompressed() ? bytes.bits32(20) : 1;
    if ((swap != 1 && swap != 2 && swap != 4)
        || TextureShape.storedBlockSize(texels.format()) % swap != 0) {
      throw new UnreadableTextureException("its glTypeSize does not fit " + texels.format());
    }
    return new TextureHeader(
        TextureHeader.Container.KTX, texels, shape, 0, swap, levels(bytes, texels.format(), shape));
  }

  private static List<TextureHeader.Level> levels(
      FileBytes bytes, Format format, TextureShape shape) throws UnreadableTextureException {
    bytes.require(HEADER, bytes.u32(60), "its metadata");
    long at = HEADER + bytes.u32(60);
    List<TextureHeader.Level> levels = new ArrayList<>(shape.storedLevels());
    for (int level = 0; level < shape.storedLevels(); level++) {
      long row = StagingLayout.aligned(shape.rowBytes(format, level), ROW_ALIGNMENT);
      long layer = Math.multiplyExact(row, shape.rows(format, level));
      long all = Math.multiplyExact(layer, shape.layers());
      bytes.requireLevel(at, 4, level);
      // Only a cube that is no array states the size of one face.
      long needed = shape.cube() && !shape.array() ? layer : all;
      // Each stated size takes a read of its own, but for those at the file's end. A writer that
      // packs its levels otherwise shows it in the largest or the smallest.
      boolean read = level < LARGEST_READ || bytes.size() - at <= FileBytes.WINDOW;
      if (read && bytes.u32(at) != needed) {
        throw Ktx2Reader.wrongLength(level, bytes.u32(at), needed);
      }
      bytes.requireLevel(at + 4, all, level);
      levels.add(new TextureHeader.Level(at + 4, layer, layer));
      at += 4 + all;
    }
    return levels;
  }

  /** The format and type say what the bytes are; the internal format adds only their meaning. */
  private static TexelFormat texels(FileBytes bytes) throws UnreadableTextureException {
    int type = bytes.bits32(16);
    int internal = bytes.bits32(28);
    TexelFormat compressed = TexelFormat.find("gl " + toHexString(internal));
    if (compressed != null) {
      return compressed;
    }
    String format = toHexString(pixelFormat(bytes.bits32(24), internal));
    TexelFormat texels =
        TexelFormat.find(
            "gl " + format + " " + toHexString(type == HALF_FLOAT_OES ? HALF_FLOAT : type));
    // An alpha that lies in a colour channel would be decoded as a colour.
    if (texels == null || (SRGB.contains(internal) && texels.swizzle().matches("...[rg]"))) {
      throw TexelFormat.unknown(
          "glInternalFormat 0x"
              + toHexString(internal)
              + (type == 0
                  ? ""
                  : " with glFormat 0x" + format + " and glType 0x" + toHexString(type)));
    } else if (bytes.bits32(32) == INTENSITY) {
      return new TexelFormat(texels.format(), "rrrr", null);
    }
    String name = texels.format().name();
    return SRGB.contains(internal) && name.endsWith("8_UNORM")
        ? texels.as(Format.valueOf(name.replace("UNORM", "SRGB")))
        : texels;
  }

  /** libktx writes GL_RGBA where an integer internal format calls for GL_RGBA_INTEGER. */
  private static int pixelFormat(int stated, int internal) {
    boolean integer =
        (internal >= 0x8231 && internal <= 0x823c)
            || (internal >= 0x8d70 && internal <= 0x8d8f)
            || internal == 0x906f;
    return integer ? INTEGER_FORMATS.getOrDefault(stated, stated) : stated;
  }
}
