package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.internal.texture.TextureHeader.StoredLevel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads KTX2 files, following "File Structure" in the KTX 2.0 specification. The data format
 * descriptor is defined in the Khronos Data Format Specification.
 */
final class Ktx2Reader {
  static final String IDENTIFIER = "\u00abKTX 20\u00bb\r\n\u001a\n";

  // The offsets of the header's fields.
  private static final int VK_FORMAT = 12;
  private static final int PIXEL_WIDTH = 20;
  private static final int SUPERCOMPRESSION_SCHEME = 44;
  private static final int DESCRIPTOR_OFFSET = 48;
  private static final int DESCRIPTOR_LENGTH = 52;
  private static final int METADATA_OFFSET = 56;
  private static final int METADATA_LENGTH = 60;
  private static final int GLOBAL_DATA_OFFSET = 64;
  private static final int GLOBAL_DATA_LENGTH = 72;
  private static final int LEVEL_INDEX = 80;

  /** An entry of the level index has the level's offset, its length and its inflated length. */
  private static final int LEVEL_ENTRY_SIZE = 24;

  // The supercompression schemes.
  private static final int NONE = 0;
  private static final int BASIS_LZ = 1;
  private static final int ZSTANDARD = 2;
  private static final int ZLIB = 3;
  private static final int UASTC_HDR_INTERMEDIATE = 4;

  // Offsets from the start of the data format descriptor.
  private static final int COLOUR_MODEL = 12;
  private static final int TRANSFER_FUNCTION = 14;
  private static final int FIRST_SAMPLE = 28;

  private static final int SAMPLE_SIZE = 16;
  private static final int TRANSFER_SRGB = 2;
  private static final String SWIZZLE_KEY = "KTXswizzle\0";

  private Ktx2Reader() {}

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, LEVEL_INDEX, "its header");
    TextureShape shape = KtxDimensions.read(bytes, PIXEL_WIDTH).toShape();
    int scheme = bytes.int32(SUPERCOMPRESSION_SCHEME);
    bytes.require(LEVEL_INDEX, (long) LEVEL_ENTRY_SIZE * shape.storedLevels(), "its level index");
    bytes.require(
        bytes.uint64(GLOBAL_DATA_OFFSET),
        bytes.uint64(GLOBAL_DATA_LENGTH),
        "its supercompression data");
    TexelFormat texels = readTexelFormat(bytes);
    requireFittingScheme(scheme, texels.basis());
    List<StoredLevel> levels = new ArrayList<>(shape.storedLevels());
    for (int level = 0; level < shape.storedLevels(); level++) {
      levels.add(readLevel(bytes, shape, texels, scheme, level));
    }
    return new TextureHeader(TextureHeader.Container.KTX2, texels, shape, scheme, 1, levels);
  }

  /** Two of the Basis codecs each have a scheme of their own, which nothing else may use. */
  private static void requireFittingScheme(int scheme, @Nullable BasisData basis)
      throws UnreadableTextureException {
    boolean vendorScheme = scheme >>> 16 == 1;
    if (!vendorScheme && (scheme < NONE || scheme > UASTC_HDR_INTERMEDIATE)) {
      String number = Integer.toUnsignedString(scheme);
      throw FormatTable.refusal("scheme " + number, "supercompression scheme " + number);
    }
    BasisData.Codec codec = basis == null ? null : basis.codec();
    if ((scheme == BASIS_LZ) != (codec == BasisData.Codec.ETC1S)
        || (scheme == UASTC_HDR_INTERMEDIATE)
            != (codec == BasisData.Codec.UASTC_HDR_6x6_INTERMEDIATE)) {
      throw new UnreadableTextureException(
          "its supercompression scheme, " + scheme + ", does not fit its format");
    }
  }

  private static StoredLevel readLevel(
      FileBytes bytes, TextureShape shape, TexelFormat texels, int scheme, int level)
      throws UnreadableTextureException {
    long entry = LEVEL_INDEX + (long) LEVEL_ENTRY_SIZE * level;
    long offset = bytes.uint64(entry);
    long length = bytes.uint64(entry + 8);
    // UASTC data states no format, but its blocks have the size of ASTC 4x4 blocks.
    Format stored =
        texels.format() == Format.UNDEFINED ? Format.ASTC_4x4_UNORM_BLOCK : texels.format();
    long layer = shape.layerBytes(stored, level);
    long expected = Math.multiplyExact(layer, shape.layers());
    bytes.requireLevel(offset, length, level);
    if (length == 0 || offset < LEVEL_INDEX + (long) LEVEL_ENTRY_SIZE * shape.storedLevels()) {
      throw new UnreadableTextureException(
          "its index gives level " + level + " no bytes after the header");
    }
    long inflated = scheme == NONE ? length : bytes.uint64(entry + 16);
    if (inflated != expected && (scheme == NONE || scheme == ZSTANDARD || scheme == ZLIB)) {
      throw wrongLength(level, inflated, expected);
    }
    return scheme == NONE
        ? new StoredLevel(offset, layer, layer)
        : new StoredLevel(offset, length, 0);
  }

  /** Returns the error for a level whose stated length does not fit its format and size. */
  static UnreadableTextureException wrongLength(int level, long stated, long expected) {
    return new UnreadableTextureException(
        "level "
            + level
            + " has "
            + Long.toUnsignedString(stated)
            + " bytes, but its format and size make "
            + expected);
  }

  private static TexelFormat readTexelFormat(FileBytes bytes) throws UnreadableTextureException {
    int value = bytes.int32(VK_FORMAT);
    Format format = FormatTable.findVkFormat(value);
    if (format == null) {
      String number = Integer.toUnsignedString(value);
      throw FormatTable.refusal("vk " + number, "vkFormat " + number);
    } else if (!format.planes().isEmpty() || format.name().contains("SCALED")) {
      throw new UnreadableTextureException("its format is " + format + ", which KTX2 prohibits");
    }
    long descriptor = bytes.uint32(DESCRIPTOR_OFFSET);
    long length = bytes.uint32(DESCRIPTOR_LENGTH);
    bytes.require(descriptor, length, "its data format descriptor");
    if (length < FIRST_SAMPLE) {
      throw new UnreadableTextureException("it has no data format descriptor");
    }
    BasisData basis = readBasisData(bytes, descriptor, (length - FIRST_SAMPLE) / SAMPLE_SIZE);
    if (format == Format.UNDEFINED && basis == null) {
      int model = bytes.uint8(descriptor + COLOUR_MODEL);
      throw FormatTable.refusal("model " + model, "colour model " + model);
    } else if (format == Format.UNDEFINED && basis != null) {
      // Early versions of Basis Universal stated no format for UASTC HDR 4x4. libktx accepts that.
      format = basis.codec().statedFormat;
    } else if (basis != null && format != basis.codec().statedFormat) {
      throw new UnreadableTextureException(
          "its vkFormat, " + format + ", does not fit " + basis.codec() + " data");
    }
    String swizzle = readSwizzle(bytes);
    return new TexelFormat(
        format, format.isDepthOrStencil() ? TexelFormat.NO_SWIZZLE : swizzle, basis);
  }

  /** Returns null if the descriptor's colour model is not that of a Basis codec. */
  private static @Nullable BasisData readBasisData(FileBytes bytes, long descriptor, long samples)
      throws UnreadableTextureException {
    BasisData.Codec codec =
        BasisData.Codec.findByColourModel(bytes.uint8(descriptor + COLOUR_MODEL));
    if (codec == null) {
      return null;
    } else if (samples == 0) {
      throw new UnreadableTextureException("its data format descriptor names no channel");
    }
    // The channel ID is in the low four bits of a sample's fourth byte.
    long channel = descriptor + FIRST_SAMPLE + 3;
    int first = bytes.uint8(channel) & 0xf;
    int second = samples > 1 ? bytes.uint8(channel + SAMPLE_SIZE) & 0xf : BasisData.NO_CHANNEL;
    boolean srgb = bytes.uint8(descriptor + TRANSFER_FUNCTION) == TRANSFER_SRGB;
    return BasisData.fromChannels(codec, first, second, srgb);
  }

  /** Searches the metadata for KTXswizzle. Each entry is a length, a key and a value. */
  private static String readSwizzle(FileBytes bytes) throws UnreadableTextureException {
    long at = bytes.uint32(METADATA_OFFSET);
    long end = at + bytes.uint32(METADATA_LENGTH);
    bytes.require(at, end - at, "its metadata");
    while (at + 4 <= end) {
      long length = bytes.uint32(at);
      if (length == 0 || length > end - at - 4) {
        throw new UnreadableTextureException("its metadata is damaged at byte " + at);
      } else if (length >= SWIZZLE_KEY.length()
          && bytes.text(at + 4, SWIZZLE_KEY.length()).equals(SWIZZLE_KEY)) {
        int valueLength = (int) Math.min(length - SWIZZLE_KEY.length(), 5);
        String value = bytes.text(at + 4 + SWIZZLE_KEY.length(), valueLength);
        if (!value.matches("[rgba01]{4}\0?")) {
          throw new UnreadableTextureException("its KTXswizzle is not four of r, g, b, a, 0 and 1");
        }
        return value.substring(0, 4);
      }
      at += 4 + StagingLayout.roundUp(length, 4);
    }
    return TexelFormat.NO_SWIZZLE;
  }
}
