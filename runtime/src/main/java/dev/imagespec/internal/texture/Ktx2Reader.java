package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** KTX 2.0, by "File Structure" of its specification and the Khronos Data Format Specification. */
final class Ktx2Reader {
  static final String IDENTIFIER = "\u00abKTX 20\u00bb\r\n\u001a\n";

  private static final int LEVEL_INDEX = 80;
  private static final int LEVEL_ENTRY = 24;
  private static final int NONE = 0;
  private static final int BASIS_LZ = 1;
  private static final int ZSTANDARD = 2;
  private static final int ZLIB = 3;
  private static final int UASTC_HDR_INTERMEDIATE = 4;
  private static final String SWIZZLE_KEY = "KTXswizzle\0";

  /** The descriptor's total size and the fixed part of its basic block, before the samples. */
  private static final int FIRST_SAMPLE = 28;

  private static final int SAMPLE = 16;
  private static final int TRANSFER_SRGB = 2;

  private Ktx2Reader() {}

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, LEVEL_INDEX, "its header");
    TextureShape shape = TextureShape.ofKtx(bytes, 20);
    int scheme = bytes.bits32(44);
    bytes.require(LEVEL_INDEX, (long) LEVEL_ENTRY * shape.storedLevels(), "its level index");
    bytes.require(bytes.u64(64), bytes.u64(72), "its supercompression data");
    TexelFormat texels = texels(bytes);
    requireScheme(scheme, texels.basis());
    List<TextureHeader.Level> levels = new ArrayList<>(shape.storedLevels());
    for (int level = 0; level < shape.storedLevels(); level++) {
      levels.add(level(bytes, shape, texels, scheme, level));
    }
    return new TextureHeader(TextureHeader.Container.KTX2, texels, shape, scheme, 1, levels);
  }

  private static void requireScheme(int scheme, @Nullable BasisData basis)
      throws UnreadableTextureException {
    boolean vendor = scheme >>> 16 == 1;
    if (!vendor && (scheme < NONE || scheme > UASTC_HDR_INTERMEDIATE)) {
      throw new UnreadableTextureException(
          "its supercompression scheme, " + Integer.toUnsignedString(scheme) + ", is unknown");
    }
    BasisData.Codec codec = basis == null ? null : basis.codec();
    if ((scheme == BASIS_LZ) != (codec == BasisData.Codec.ETC1S)
        || (scheme == UASTC_HDR_INTERMEDIATE)
            != (codec == BasisData.Codec.UASTC_HDR_6x6_INTERMEDIATE)) {
      throw new UnreadableTextureException(
          "its supercompression scheme, " + scheme + ", does not fit its format");
    }
  }

  private static TextureHeader.Level level(
      FileBytes bytes, TextureShape shape, TexelFormat texels, int scheme, int level)
      throws UnreadableTextureException {
    long entry = LEVEL_INDEX + (long) LEVEL_ENTRY * level;
    long offset = bytes.u64(entry);
    long length = bytes.u64(entry + 8);
    // A UASTC block has the size of an ASTC block.
    Format stored =
        texels.format() == Format.UNDEFINED ? Format.ASTC_4x4_UNORM_BLOCK : texels.format();
    long layer = shape.layerBytes(stored, level);
    long needed = Math.multiplyExact(layer, shape.layers());
    bytes.requireLevel(offset, length, level);
    if (length == 0 || offset < LEVEL_INDEX + (long) LEVEL_ENTRY * shape.storedLevels()) {
      throw new UnreadableTextureException(
          "its index gives level " + level + " no bytes after the header");
    }
    long stated = scheme == NONE ? length : bytes.u64(entry + 16);
    if (stated != needed && (scheme == NONE || scheme == ZSTANDARD || scheme == ZLIB)) {
      throw wrongLength(level, stated, needed);
    }
    return scheme == NONE
        ? new TextureHeader.Level(offset, layer, layer)
        : new TextureHeader.Level(offset, length, 0);
  }

  static UnreadableTextureException wrongLength(int level, long stated, long needed) {
    return new UnreadableTextureException(
        "level "
            + level
            + " has "
            + Long.toUnsignedString(stated)
            + " bytes, but its format and size make "
            + needed);
  }

  private static TexelFormat texels(FileBytes bytes) throws UnreadableTextureException {
    int value = bytes.bits32(12);
    Format format = TexelFormat.vkFormat(value);
    if (format == null) {
      throw new UnreadableTextureException(
          "its vkFormat, " + Integer.toUnsignedString(value) + ", is none that imagespec knows");
    } else if (!format.planes().isEmpty() || format.name().contains("SCALED")) {
      throw new UnreadableTextureException("its format is " + format + ", which KTX2 prohibits");
    }
    long descriptor = bytes.u32(48);
    long length = bytes.u32(52);
    bytes.require(descriptor, length, "its data format descriptor");
    if (length < FIRST_SAMPLE) {
      throw new UnreadableTextureException("it has no data format descriptor");
    }
    BasisData basis = basis(bytes, descriptor, (length - FIRST_SAMPLE) / SAMPLE);
    if (format == Format.UNDEFINED && basis == null) {
      throw TexelFormat.unknown("its colour model, " + bytes.u8(descriptor + 12));
    } else if (basis != null && format != basis.codec().format) {
      throw new UnreadableTextureException(
          "its vkFormat, " + format + ", does not fit " + basis.codec() + " data");
    }
    String swizzle = swizzle(bytes);
    return new TexelFormat(
        format, format.isDepthOrStencil() ? TexelFormat.UNSWIZZLED : swizzle, basis);
  }

  private static @Nullable BasisData basis(FileBytes bytes, long descriptor, long samples)
      throws UnreadableTextureException {
    BasisData.Codec codec = BasisData.Codec.ofColourModel(bytes.u8(descriptor + 12));
    if (codec == null) {
      return null;
    } else if (samples == 0) {
      throw new UnreadableTextureException("its data format descriptor names no channel");
    }
    long channel = descriptor + FIRST_SAMPLE + 3;
    int first = bytes.u8(channel) & 0xf;
    int second = samples > 1 ? bytes.u8(channel + SAMPLE) & 0xf : BasisData.NO_CHANNEL;
    return BasisData.fromChannels(codec, first, second, bytes.u8(descriptor + 14) == TRANSFER_SRGB);
  }

  private static String swizzle(FileBytes bytes) throws UnreadableTextureException {
    long at = bytes.u32(56);
    long end = at + bytes.u32(60);
    bytes.require(at, end - at, "its metadata");
    while (at + 4 <= end) {
      long length = bytes.u32(at);
      if (length == 0 || length > end - at - 4) {
        throw new UnreadableTextureException("its metadata is damaged at byte " + at);
      } else if (length >= SWIZZLE_KEY.length()
          && bytes.text(at + 4, SWIZZLE_KEY.length()).equals(SWIZZLE_KEY)) {
        int most = (int) Math.min(length - SWIZZLE_KEY.length(), 5);
        String value = bytes.text(at + 4 + SWIZZLE_KEY.length(), most);
        if (!value.matches("[rgba01]{4}\0?")) {
          throw new UnreadableTextureException("its KTXswizzle is not four of r, g, b, a, 0 and 1");
        }
        return value.substring(0, 4);
      }
      at += 4 + StagingLayout.aligned(length, 4);
    }
    return TexelFormat.UNSWIZZLED;
  }
}
