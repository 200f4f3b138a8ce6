package dev.imagespec.internal.texture;

import static java.lang.Integer.toHexString;

import dev.imagespec.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Translates the OpenGL names in a KTX 1 header into a Vulkan format.
 *
 * <p>By the specification, {@code glFormat} and {@code glType} say how uncompressed texels are
 * stored, and {@code glInternalFormat} adds only their meaning, such as sRGB. But bgfx leaves the
 * first two at 0, and other tools fill them in wrongly. libktx reads such files, because it goes by
 * {@code glInternalFormat}. So a header can mean two formats, and the sizes of the levels decide.
 */
final class KtxFormats {
  // The offsets of the header's fields.
  private static final int GL_TYPE = 16;
  private static final int GL_FORMAT = 24;
  private static final int GL_INTERNAL_FORMAT = 28;
  private static final int GL_BASE_INTERNAL_FORMAT = 32;

  private static final int UNSIGNED_INT = 0x1405;
  private static final int HALF_FLOAT = 0x140b;
  private static final int HALF_FLOAT_OES = 0x8d61;
  private static final int DEPTH_COMPONENT = 0x1902;
  private static final int RED = 0x1903;
  private static final int RG = 0x8227;
  private static final int BGRA = 0x80e1;
  private static final int INTENSITY = 0x8049;

  /** SRGB, SRGB_ALPHA, SLUMINANCE_ALPHA and SLUMINANCE, each unsized and sized; SR8 and SRG8. */
  private static final Set<Integer> SRGB_INTERNAL_FORMATS =
      Set.of(0x8c40, 0x8c41, 0x8c42, 0x8c43, 0x8c44, 0x8c45, 0x8c46, 0x8c47, 0x8fbd, 0x8fbe);

  /** Maps RED, RG, RGB and RGBA to RED_INTEGER, RG_INTEGER, RGB_INTEGER and RGBA_INTEGER. */
  private static final Map<Integer, Integer> INTEGER_FORMATS =
      Map.of(RED, 0x8d94, RG, 0x8228, 0x1907, 0x8d98, 0x1908, 0x8d99);

  private KtxFormats() {}

  /** Returns the one or two formats that a header can mean, the more likely one first. */
  static List<TexelFormat> candidates(FileBytes bytes) throws UnreadableTextureException {
    int type = bytes.int32(GL_TYPE);
    int format = bytes.int32(GL_FORMAT);
    int internal = bytes.int32(GL_INTERNAL_FORMAT);
    int base = bytes.int32(GL_BASE_INTERNAL_FORMAT);
    TexelFormat byInternal = byInternalFormat(internal, base);
    if (byInternal != null && byInternal.format().isCompressed()) {
      return List.of(byInternal);
    }
    List<TexelFormat> candidates = new ArrayList<>();
    TexelFormat byType = byFormatAndType(format, type, internal, base);
    if (byType != null) {
      candidates.add(byType);
    }
    // If glFormat and glType form a pair that OpenGL has and Vulkan lacks, they are not mistakes.
    if (byInternal != null
        && !byInternal.equals(byType)
        && !isLayoutThatVulkanLacks(format, type)) {
      candidates.add(byInternal);
    }
    if (candidates.isEmpty()) {
      throw FormatTable.refusal(
          "gl " + toHexString(internal) + " type " + toHexString(type),
          "glInternalFormat 0x"
              + toHexString(internal)
              + (type == 0
                  ? ""
                  : " with glFormat 0x"
                      + toHexString(format)
                      + " and glType 0x"
                      + toHexString(type)));
    }
    return candidates;
  }

  /** These are the types 3_3_2, 2_3_3_REV and 10_10_10_2, and depth as 32-bit fixed point. */
  private static boolean isLayoutThatVulkanLacks(int format, int type) {
    return type == 0x8032
        || type == 0x8362
        || type == 0x8036
        || (format == DEPTH_COMPONENT && type == UNSIGNED_INT);
  }

  private static @Nullable TexelFormat byInternalFormat(int internal, int base) {
    TexelFormat texels = FormatTable.find("gl " + toHexString(internal));
    if (texels == null) {
      return null;
    } else if (base == RED || base == RG) {
      // bgfx names BC4 and BC5 as luminance formats, and shows by the base format that they are
      // not.
      return texels.withSwizzle(TexelFormat.NO_SWIZZLE);
    } else if (base == BGRA && texels.format() == Format.R8G8B8A8_SRGB) {
      // OpenGL has no internal format for sRGB in BGRA order.
      return texels.withFormat(Format.B8G8R8A8_SRGB);
    }
    return texels;
  }

  private static @Nullable TexelFormat byFormatAndType(
      int format, int type, int internal, int base) {
    // libktx writes GL_RGBA where an integer internal format calls for GL_RGBA_INTEGER.
    int realFormat = isInteger(internal) ? INTEGER_FORMATS.getOrDefault(format, format) : format;
    int realType = type == HALF_FLOAT_OES ? HALF_FLOAT : type;
    TexelFormat texels =
        FormatTable.find("gl " + toHexString(realFormat) + " " + toHexString(realType));
    if (texels == null) {
      return null;
    } else if (SRGB_INTERNAL_FORMATS.contains(internal)) {
      // Alpha is linear, so it cannot be stored in the red or green channel of an sRGB format.
      return texels.swizzle().matches("...[rg]") ? null : FormatTable.inSrgb(texels);
    }
    return base == INTENSITY ? texels.withSwizzle("rrrr") : texels;
  }

  /** These are R8I to RG32UI, RGBA32UI to RGB8I, and RGB10_A2UI. */
  private static boolean isInteger(int internal) {
    return (internal >= 0x8231 && internal <= 0x823c)
        || (internal >= 0x8d70 && internal <= 0x8d8f)
        || internal == 0x906f;
  }
}
