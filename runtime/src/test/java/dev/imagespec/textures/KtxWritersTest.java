package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.texture.Texture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** KTX 1 files as bgfx and gli write them, which is not quite as the specification says. */
final class KtxWritersTest {
  private static final int GL_UNSIGNED_BYTE = 0x1401;
  private static final int GL_RED = 0x1903;
  private static final int GL_RGBA = 0x1908;
  private static final int GL_R8 = 0x8229;
  private static final int GL_RGBA8 = 0x8058;

  /** Returns a file whose shape is its width, height, depth, elements, faces and levels. */
  private static byte[] file(
      int type, int format, int internal, int base, int[] shape, String levelsInHex) {
    byte[] levels = HexFormat.of().parseHex(levelsInHex.replace(" ", ""));
    ByteBuffer file = ByteBuffer.allocate(64 + levels.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u00abKTX 11\u00bb\r\n\u001a\n".getBytes(ISO_8859_1)).putInt(0x04030201);
    file.putInt(type).putInt(1).putInt(format).putInt(internal).putInt(base);
    Arrays.stream(shape).forEach(file::putInt);
    return file.putInt(0).put(levels).array();
  }

  private static Texture read(byte[] file) {
    return Texture.read(ByteBuffer.wrap(file));
  }

  /** Returns a level of zeros, with its size before it. */
  private static String level(int bytes) {
    return "%02x000000".formatted(bytes) + "00".repeat(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0x8229, 0x1903, 16, R8_UNORM",
    "0, 0, 0x81a6, 0x1902, 64, X8_D24_UNORM_PACK32",
    "0, 0, 0x80e1, 0x80e1, 64, B8G8R8A8_UNORM",
    "0, 0, 0x8c43, 0x80e1, 64, B8G8R8A8_SRGB",
    "0, 0, 0x8c43, 0x1908, 64, R8G8B8A8_SRGB",
    "0, 0, 0x8c72, 0x8227, 16, BC5_UNORM_BLOCK",
    "0x1401, 0x1908, 0x881a, 0x1908, 128, R16G16B16A16_SFLOAT",
    "0x1406, 0x1907, 0x8c3a, 0x1907, 64, B10G11R11_UFLOAT_PACK32",
    "0x1406, 0x1907, 0x8c3a, 0x1907, 192, R32G32B32_SFLOAT",
    "0x1401, 0x8058, 0x8058, 0x1908, 64, R8G8B8A8_UNORM"
  })
  void theInternalFormatDecidesWhereFormatAndTypeAreMissingOrDoNotFitTheBytes(
      int type, int format, int internal, int base, int bytes, Format expected) {
    Texture texture =
        read(file(type, format, internal, base, new int[] {4, 4, 0, 0, 1, 1}, level(bytes)));

    assertThat(texture.format()).isEqualTo(expected);
    assertThat(texture.swizzle()).isEmpty();
  }

  @Test
  void realLatcKeepsItsLuminanceSwizzle() {
    byte[] file = file(0, 0, 0x8c72, 0x190a, new int[] {4, 4, 0, 0, 1, 1}, level(16));

    assertThat(read(file).swizzle().toString()).isEqualTo("[R, R, R, G]");
  }

  /** Each file has two layers of 2 x 3 and of 1 x 1, whose texels count up from a1. */
  @ParameterizedTest
  @CsvSource({
    "standard, 18000000 a1a20000a3a40000a5a60000 a7a80000a9aa0000abac0000 08000000 ad000000 ae000000",
    "bgfx, 0c000000 a1a2a3a4a5a6 a7a8a9aaabac 02000000 ad ae",
    "uncounted padding, 0c000000 a1a20000a3a40000a5a60000 a7a80000a9aa0000abac0000 02000000 ad000000 ae000000",
    "gli, 10000000 a1a2a3a4a5a60000 a7a8a9aaabac0000 08000000 ad000000 ae000000",
    "older gli, 0c000000 a1a2a3a4a5a60000 a7a8a9aaabac0000 02000000 ad000000 ae000000"
  })
  void everyWritersPaddingIsFoundFromTheSizes(String writer, String levels) {
    byte[] file =
        file(GL_UNSIGNED_BYTE, GL_RED, GL_R8, GL_RED, new int[] {2, 3, 0, 2, 1, 2}, levels);

    assertWithMessage(writer)
        .that(HexFormat.of().formatHex(KtxTest.staged(file).array()))
        .isEqualTo("a1a2a3a4a5a6a7a8a9aaabacadae");
    assertThat(BadFilesTest.error(Arrays.copyOf(file, file.length - 1))).contains("truncated");
  }

  /** The sizes that this file states would also fit rows without padding. */
  @Test
  void rowPaddingThatTheStatedSizeLeavesOutIsFoundInASingleLevel() {
    String level = "06000000 a1a20000 a3a40000 a5a60000";
    byte[] file =
        file(GL_UNSIGNED_BYTE, GL_RED, GL_R8, GL_RED, new int[] {2, 3, 0, 0, 1, 1}, level);

    assertThat(HexFormat.of().formatHex(KtxTest.staged(file).array())).isEqualTo("a1a2a3a4a5a6");
  }

  /** OpenGL scales such depth to all 32 bits, where X8_D24 has it in the low 24. */
  @Test
  void depthInUnsignedIntegersIsRefusedByName() {
    byte[] file = file(0x1405, 0x1902, 0x81a6, 0x1902, new int[] {4, 4, 0, 0, 1, 1}, level(64));

    assertThat(BadFilesTest.error(file)).contains("stores depth as 32-bit fixed point");
  }

  @Test
  void gliStatesTheSizeOfAllFacesOfACube() {
    Texture texture =
        read(
            file(
                GL_UNSIGNED_BYTE,
                GL_RGBA,
                GL_RGBA8,
                GL_RGBA,
                new int[] {1, 1, 0, 0, 6, 1},
                level(24)));

    assertThat(texture.span(0, 5)).isEqualTo(new Texture.Span(68 + 20, 4));
  }

  @Test
  void anOldBgfxFileWithNoFacesAndADepthOfOneIs2D() {
    Texture texture = read(file(0, 0, GL_RGBA8, GL_RGBA, new int[] {2, 2, 1, 0, 0, 1}, level(16)));

    assertThat(texture.type()).isEqualTo(ImageType.TYPE_2D);
    assertThat(texture.arrayLayers()).isEqualTo(1);
  }
}
