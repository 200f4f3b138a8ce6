package dev.imagespec.internal.texture;

import static java.lang.Integer.bitCount;
import static java.lang.Integer.toHexString;

import java.util.function.Supplier;

/**
 * Translates the pixel format of a DDS header into a Vulkan format. A file states its format in one
 * of three ways: as a number in an extended header, as a FourCC code, or as bit masks.
 */
final class DdsFormats {
  // The offsets of the header's fields.
  private static final int WRITER_MARK = 68;
  private static final int FLAGS = 80;
  private static final int FOUR_CC = 84;
  private static final int BIT_COUNT = 88;
  private static final int RED_MASK = 92;
  private static final int GREEN_MASK = 96;
  private static final int BLUE_MASK = 100;
  private static final int ALPHA_MASK = 104;
  private static final int DXGI_FORMAT = 128;

  // The flags of DDS_PIXELFORMAT.
  private static final int HAS_ALPHA = 0x1 | 0x2;
  private static final int HAS_FOUR_CC = 0x4;
  private static final int PALETTE = 0x20;
  private static final int YUV = 0x200;
  private static final int LUMINANCE = 0x20000;
  private static final int BUMP_LUMINANCE = 0x40000;
  private static final int SIGNED = 0x80000;

  /** NVIDIA's texture tools set this flag of their own, and Microsoft's DirectXTex honours it. */
  private static final int NVTT_SRGB = 0x40000000;

  private DdsFormats() {}

  /** Returns whether DDS_HEADER_DXT10 follows the header. gli uses it under a code of its own. */
  static boolean hasExtendedHeader(FileBytes bytes) throws UnreadableTextureException {
    String code = bytes.text(FOUR_CC, 4);
    return (bytes.int32(FLAGS) & HAS_FOUR_CC) != 0 && (code.equals("DX10") || code.equals("GLI1"));
  }

  static TexelFormat read(FileBytes bytes) throws UnreadableTextureException {
    if (hasExtendedHeader(bytes)) {
      long number = bytes.uint32(DXGI_FORMAT);
      return bytes.text(FOUR_CC, 4).equals("DX10")
          ? lookUp("dxgi " + number, () -> "DXGI format " + number)
          : lookUp("gli " + number, () -> "gli's format " + number);
    }
    int flags = bytes.int32(FLAGS);
    TexelFormat texels = (flags & HAS_FOUR_CC) != 0 ? readFourCc(bytes) : readMasks(bytes, flags);
    boolean srgb = (flags & NVTT_SRGB) != 0 && bytes.text(WRITER_MARK, 4).equals("NVTT");
    return srgb ? FormatTable.inSrgb(texels) : texels;
  }

  private static TexelFormat readFourCc(FileBytes bytes) throws UnreadableTextureException {
    // A code of three letters ends in a space or a zero byte.
    String code = bytes.text(FOUR_CC, 4).replace('\0', ' ');
    if (code.chars().allMatch(c -> c >= ' ' && c <= '~') && code.strip().length() >= 3) {
      return lookUp("code " + code.strip(), () -> "the FourCC code '" + code + "'");
    }
    // The field contains a number, which Microsoft's guide says may be a D3DFORMAT or a
    // DXGI_FORMAT. Beyond the numbers that the guide lists, only the bit count can tell them apart.
    long number = bytes.uint32(FOUR_CC);
    TexelFormat confirmed = FormatTable.find("d3d " + number + " " + bytes.uint32(BIT_COUNT));
    return confirmed != null
        ? confirmed
        : lookUp("d3d " + number, () -> "the format number " + number + " in its FourCC field");
  }

  private static TexelFormat readMasks(FileBytes bytes, int flags)
      throws UnreadableTextureException {
    long bits = bytes.uint32(BIT_COUNT);
    int red = bytes.int32(RED_MASK);
    int statedAlpha = bytes.int32(ALPHA_MASK);
    // Writers leave an alpha mask in the header even if their flags say that there is no alpha.
    int alpha = (flags & (HAS_ALPHA | SIGNED)) != 0 ? statedAlpha : 0;
    if ((flags & LUMINANCE) != 0) {
      // Microsoft's guide lists luminance with alpha without the alpha flag. The masks are often
      // those of a 32-bit texel, so only their widths are used.
      int alphaBits = bitCount(bitCount(red) + bitCount(statedAlpha) == bits ? statedAlpha : alpha);
      return lookUp(
          "luminance " + bits + " " + alphaBits,
          () -> bits + "-bit luminance with " + alphaBits + " bits of alpha");
    }
    String masks =
        String.join(
            " ",
            toHexString(red),
            toHexString(bytes.int32(GREEN_MASK)),
            toHexString(bytes.int32(BLUE_MASK)),
            toHexString(alpha));
    String kind = maskKind(flags);
    return lookUp(
        kind + " " + bits + " " + masks,
        () -> bits + "-bit " + kind + " texels with the masks " + masks);
  }

  private static String maskKind(int flags) {
    if ((flags & PALETTE) != 0) {
      return "palette";
    } else if ((flags & BUMP_LUMINANCE) != 0) {
      return "bump";
    } else if ((flags & YUV) != 0) {
      return "yuv";
    }
    return (flags & SIGNED) != 0 ? "signed" : "rgb";
  }

  private static TexelFormat lookUp(String key, Supplier<String> stated)
      throws UnreadableTextureException {
    TexelFormat texels = FormatTable.find(key);
    if (texels == null) {
      throw FormatTable.refusal(key, stated.get());
    }
    return texels;
  }
}
