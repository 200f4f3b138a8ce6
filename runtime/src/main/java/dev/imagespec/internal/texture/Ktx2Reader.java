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

  static Header read(Bytes bytes) throws Unreadable {
    bytes.require(0, LEVEL_INDEX, "its header");
    Shape shape = Shape.ofKtx(bytes, 20);
    int scheme = bytes.bits32(44);
    bytes.require(LEVEL_INDEX, (long) LEVEL_ENTRY * shape.storedLevels(), "its level index");
    bytes.require(bytes.u64(64), bytes.u64(72), "its supercompression data");
    Texels texels = texels(bytes);
    requireScheme(scheme, texels.basis());
    List<Header.Level> levels = new ArrayList<>(shape.storedLevels());
    for (int level = 0; level < shape.storedLevels(); level++) {
      levels.add(level(bytes, shape, texels, scheme, level));
    }
    return new Header(Header.Container.KTX2, texels, shape, scheme, 1, levels);
  }

  private static void requireScheme(int scheme, @Nullable Basis basis) throws Unreadable {
    boolean vendor = scheme >>> 16 == 1;
    if (!vendor && (scheme < NONE || scheme > UASTC_HDR_INTERMEDIATE)) {
      throw new Unreadable(
          "its supercompression scheme, " + Integer.toUnsignedString(scheme) + ", is unknown");
    }
    Basis.Codec codec = basis == null ? null : basis.codec();
    if ((scheme == BASIS_LZ) != (codec == Basis.Codec.ETC1S)
        || (scheme == UASTC_HDR_INTERMEDIATE)
            != (codec == Basis.Codec.UASTC_HDR_6x6_INTERMEDIATE)) {
      throw new Unreadable("its supercompression scheme, " + scheme + ", does not fit its format");
    }
  }

  private static Header.Level level(Bytes bytes, Shape shape, Texels texels, int scheme, int level)
      throws Unreadable {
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
      throw new Unreadable("its index gives level " + level + " no bytes after the header");
    }
    long stated = scheme == NONE ? length : bytes.u64(entry + 16);
    if (stated != needed && (scheme == NONE || scheme == ZSTANDARD || scheme == ZLIB)) {
      throw wrongLength(level, stated, needed);
    }
    return scheme == NONE
        ? new Header.Level(offset, layer, layer)
        : new Header.Level(offset, length, 0);
  }

  static Unreadable wrongLength(int level, long stated, long needed) {
    return new Unreadable(
        "level "
            + level
            + " has "
            + Long.toUnsignedString(stated)
            + " bytes, but its format and size make "
            + needed);
  }

  private static Texels texels(Bytes bytes) throws Unreadable {
    int value = bytes.bits32(12);
    Format format = Texels.vkFormat(value);
    if (format == null) {
      throw new Unreadable(
          "its vkFormat, " + Integer.toUnsignedString(value) + ", is none that imagespec knows");
    } else if (!format.planes().isEmpty() || format.name().contains("SCALED")) {
      throw new Unreadable("its format is " + format + ", which KTX2 prohibits");
    }
    long descriptor = bytes.u32(48);
    long length = bytes.u32(52);
    bytes.require(descriptor, length, "its data format descriptor");
    if (length < FIRST_SAMPLE) {
      throw new Unreadable("it has no data format descriptor");
    }
    Basis basis = basis(bytes, descriptor, (length - FIRST_SAMPLE) / SAMPLE);
    if (format == Format.UNDEFINED && basis == null) {
      throw Texels.unknown("its colour model, " + bytes.u8(descriptor + 12));
    } else if (basis != null && format != basis.codec().format) {
      throw new Unreadable("its vkFormat, " + format + ", does not fit " + basis.codec() + " data");
    }
    String swizzle = swizzle(bytes);
    return new Texels(format, format.isDepthOrStencil() ? Texels.UNSWIZZLED : swizzle, basis);
  }

  private static @Nullable Basis basis(Bytes bytes, long descriptor, long samples)
      throws Unreadable {
    Basis.Codec codec = Basis.Codec.ofColourModel(bytes.u8(descriptor + 12));
    if (codec == null) {
      return null;
    } else if (samples == 0) {
      throw new Unreadable("its data format descriptor names no channel");
    }
    long channel = descriptor + FIRST_SAMPLE + 3;
    int first = bytes.u8(channel) & 0xf;
    int second = samples > 1 ? bytes.u8(channel + SAMPLE) & 0xf : Basis.NO_CHANNEL;
    return Basis.of(codec, first, second, bytes.u8(descriptor + 14) == TRANSFER_SRGB);
  }

  private static String swizzle(Bytes bytes) throws Unreadable {
    long at = bytes.u32(56);
    long end = at + bytes.u32(60);
    bytes.require(at, end - at, "its metadata");
    while (at + 4 <= end) {
      long length = bytes.u32(at);
      if (length == 0 || length > end - at - 4) {
        throw new Unreadable("its metadata is damaged at byte " + at);
      } else if (length >= SWIZZLE_KEY.length()
          && bytes.text(at + 4, SWIZZLE_KEY.length()).equals(SWIZZLE_KEY)) {
        int most = (int) Math.min(length - SWIZZLE_KEY.length(), 5);
        String value = bytes.text(at + 4 + SWIZZLE_KEY.length(), most);
        if (!value.matches("[rgba01]{4}\0?")) {
          throw new Unreadable("its KTXswizzle is not four of r, g, b, a, 0 and 1");
        }
        return value.substring(0, 4);
      }
      at += 4 + Layout.aligned(length, 4);
    }
    return Texels.UNSWIZZLED;
  }
}
