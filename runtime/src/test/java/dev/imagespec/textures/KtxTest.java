package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.imagespec.ComponentSwizzle.G;
import static dev.imagespec.ComponentSwizzle.ONE;
import static dev.imagespec.ComponentSwizzle.R;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.texture.Texture;
import dev.imagespec.texture.TextureFileException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture;

/** Both versions of KTX, against libktx. */
final class KtxTest {
  private static final int GL_RGB8 = 0x8051;
  private static final int GL_RG16 = 0x822c;

  /** Formats such as RGB4, for which libktx writes a glType that does not fit its own bytes. */
  private static final List<Integer> MISWRITTEN =
      List.of(
          0x804f, 0x8050, 0x8052, 0x8053, 0x8055, 0x8057, 0x805a, 0x81a6, 0x81a7, 0x8d46, 0x8d47);

  private static final List<Size> SIZES =
      List.of(
          new Size(37, 22, 0, 0, 1, 6),
          new Size(13, 13, 0, 0, 6, 4),
          new Size(9, 9, 0, 2, 6, 2),
          new Size(19, 7, 0, 3, 1, 3),
          new Size(14, 9, 7, 0, 1, 4));

  private static Texture read(byte[] file) {
    return Texture.read(ByteBuffer.wrap(file));
  }

  /** Checks a file's numbers and the bytes of each layer against those that it was made from. */
  private static void assertReadsAs(LibKtx written, String what) {
    byte[] file = written.file();
    Texture texture = assertDoesRead(file, what);
    ktxTexture expected = written.texture();
    assertWithMessage(what)
        .that(List.of(texture.width(), texture.height(), texture.depth(), texture.mipLevels()))
        .isEqualTo(
            List.of(
                expected.baseWidth(),
                expected.baseHeight(),
                expected.baseDepth(),
                expected.numLevels()));
    assertThat(texture.arrayLayers()).isEqualTo(expected.numLayers() * expected.numFaces());
    assertThat(texture.isCube()).isEqualTo(expected.isCubemap());
    for (int level = 0; level < texture.mipLevels(); level++) {
      for (int layer = 0; layer < texture.arrayLayers(); layer++) {
        Texture.Span span = texture.span(level, layer);
        int length = (int) span.length();
        assertWithMessage("%s, level %s, layer %s", what, level, layer)
            .that(ByteBuffer.wrap(file, (int) span.offset(), length))
            .isEqualTo(written.data().slice(written.offset(level, layer), length));
      }
    }
  }

  private static Texture assertDoesRead(byte[] file, String what) {
    try {
      return read(file);
    } catch (TextureFileException e) {
      throw new AssertionError(what, e);
    }
  }

  @Test
  void everyFormatThatLibktxWritesAsKtx2ReadsWithEachLayerInItsPlace() {
    List<Format> written = new ArrayList<>();
    for (Format format : Format.values()) {
      if (format == Format.UNDEFINED || format.name().matches(".*(SCALED|PLANE).*")) {
        continue;
      }
      for (Size size : SIZES) {
        try (LibKtx texture = LibKtx.tryToCreate(format.vkValue(), 0, size)) {
          if (texture != null) {
            assertReadsAs(texture, format + " " + size);
            assertThat(read(texture.file()).format()).isEqualTo(format);
            written.add(format);
          }
        }
      }
    }
    assertThat(written.stream().distinct().count()).isAtLeast(229);
  }

  @Test
  void everyOpenGlFormatThatLibktxMapsToVulkanReadsAsThatFormat() {
    List<Integer> mapped = new ArrayList<>();
    for (int gl = 0x8000; gl < 0x9400; gl++) {
      // Vulkan has no palettes, and libktx aborts when it is asked about one.
      if ((gl >= 0x8b90 && gl <= 0x8b99) || MISWRITTEN.contains(gl)) {
        continue;
      }
      for (Size size : SIZES) {
        try (LibKtx texture = LibKtx.tryToCreate(0, gl, size)) {
          if (texture != null && texture.vkFormat() != 0) {
            String what = Integer.toHexString(gl) + " " + size;
            assertReadsAs(texture, what);
            // OpenGL has one name for LDR and HDR ASTC, of which libktx takes the latter.
            String expected =
                Format.fromVk(texture.vkFormat()).name().replaceAll("(ASTC.*)SFLOAT", "$1UNORM");
            // For RGB10_A2 it swaps red and blue, against the table of KTX's specification.
            expected = expected.replace("A2R10G10B10", "A2B10G10R10");
            assertWithMessage(what).that(read(texture.file()).format().name()).isEqualTo(expected);
            // bgfx leaves glType and glFormat at 0, and libktx goes by the internal format.
            ByteBuffer untyped = ByteBuffer.wrap(texture.file()).putInt(16, 0).putInt(24, 0);
            assertWithMessage(what).that(Texture.read(untyped).format().name()).isEqualTo(expected);
            mapped.add(gl);
          }
        }
      }
    }
    assertThat(mapped.stream().distinct().count()).isAtLeast(135);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 0, 0, 0, 1, TYPE_1D, TYPE_1D",
    "8, 0, 0, 2, 1, TYPE_1D, TYPE_1D_ARRAY",
    "8, 1, 0, 0, 1, TYPE_2D, TYPE_2D",
    "8, 8, 0, 1, 1, TYPE_2D, TYPE_2D_ARRAY",
    "8, 8, 1, 0, 1, TYPE_3D, TYPE_3D",
    "8, 8, 0, 0, 6, TYPE_2D, TYPE_CUBE",
    "8, 8, 0, 1, 6, TYPE_2D, TYPE_CUBE_ARRAY"
  })
  void zerosAndOnesTellTheTypeAsTheSpecificationsTableDoes(
      int width, int height, int depth, int layers, int faces, ImageType type, ImageViewType view) {
    for (int gl : new int[] {0, GL_RGB8}) {
      Size size = new Size(width, height, depth, layers, faces, 0);
      try (LibKtx written = LibKtx.create(Format.R8G8B8_UNORM.vkValue(), gl, size)) {
        Texture texture = read(written.file());

        assertThat(texture.type()).isEqualTo(type);
        assertThat(texture.viewType()).isEqualTo(view);
        assertThat(texture.mipLevels()).isEqualTo(0);
      }
    }
  }

  /** The same KTX 1 file from a big-endian machine. It has one level, and no metadata. */
  static byte[] bigEndian(byte[] little, int typeSize) {
    byte[] big = little.clone();
    for (int i = 12; i < big.length; i++) {
      big[i] = little[i ^ (i < 68 ? 3 : typeSize - 1)];
    }
    return big;
  }

  @Test
  void aBigEndianFileReadsAndStagesAsItsLittleEndianTwin() {
    try (LibKtx written = LibKtx.create(0, GL_RG16, Size.of(5, 3))) {
      byte[] big = bigEndian(written.file(), 2);
      try (LibKtx second = LibKtx.read(big)) {
        assertThat(second.data()).isEqualTo(written.data());
      }

      assertThat(read(big).toString()).isEqualTo("texture: R16G16_UNORM, 5 x 3");
      assertThat(staged(big)).isEqualTo(written.data());
    }
  }

  static ByteBuffer staged(byte[] file) {
    Texture texture = read(file);
    ByteBuffer staging = ByteBuffer.allocate((int) texture.stagingSize());
    texture.stage(ByteBuffer.wrap(file), staging);
    return staging;
  }

  @Test
  void stagingDropsThePaddingOfRows() {
    try (LibKtx written = LibKtx.create(0, GL_RGB8, Size.of(3, 2))) {
      ByteBuffer expected =
          ByteBuffer.allocate(18).put(0, written.data(), 0, 9).put(9, written.data(), 12, 9);

      assertThat(staged(written.file())).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "D16_UNORM_S8_UINT, d1d25100 d3d45200, d1d2d3d4 5152",
    "D24_UNORM_S8_UINT, 51d1d2d3 52d4d5d6, d1d2d300 d4d5d600 5152",
    "D32_SFLOAT_S8_UINT, d1d2d3d451000000 d5d6d7d852000000, d1d2d3d4 d5d6d7d8 5152"
  })
  void stagingPartsDepthFromStencil(Format format, String stored, String expected) {
    try (LibKtx written = LibKtx.create(format.vkValue(), 0, Size.of(2, 1))) {
      written.data().put(HexFormat.of().parseHex(stored.replace(" ", "")));

      assertThat(HexFormat.of().formatHex(staged(written.file()).array()))
          .isEqualTo(expected.replace(" ", ""));
    }
  }

  @Test
  void zstandardNeedsInflatingButNoTranscoding() {
    try (LibKtx written = LibKtx.create(Format.R8G8B8_SRGB.vkValue(), 0, SIZES.get(3))) {
      LibKtx.check(KTX.ktxTexture2_DeflateZstd(written.version2(), 3));
      byte[] file = written.file();
      Texture texture = read(file);

      assertThat(texture.format()).isEqualTo(Format.R8G8B8_SRGB);
      assertThat(texture.isSupercompressed()).isTrue();
      assertThat(texture.transcode()).isEmpty();
      Texture.Span first = texture.span(0, 2);
      assertThat(first.offset() + first.length()).isEqualTo(file.length);
      assertThat(assertThrows(IllegalStateException.class, () -> staged(file)))
          .hasMessageThat()
          .contains("must be inflated: load it with libktx");
    }
  }

  @Test
  void theSwizzleComesFromTheMetadataUnlessTheFormatGivesItAnyway() {
    List<Object> read = new ArrayList<>();
    for (String swizzle : List.of("rrrg", "rg01", "rgba")) {
      try (LibKtx written = LibKtx.create(Format.R8G8_UNORM.vkValue(), 0, Size.of(2, 2))) {
        written.swizzle(swizzle);
        read.add(read(written.file()).swizzle());
      }
    }

    assertThat(read).containsExactly(List.of(R, R, R, G), List.of(), List.of()).inOrder();
  }

  @Test
  void luminanceIsRedWithASwizzle() {
    try (LibKtx written = LibKtx.create(0, 0x8229, Size.of(4, 4))) {
      ByteBuffer file = ByteBuffer.wrap(written.file()).order(ByteOrder.LITTLE_ENDIAN);
      // GL_LUMINANCE, GL_LUMINANCE8 and GL_LUMINANCE, which libktx no longer writes.
      Texture texture = Texture.read(file.putInt(24, 0x1909).putInt(28, 0x8040).putInt(32, 0x1909));

      assertThat(texture.format()).isEqualTo(Format.R8_UNORM);
      assertThat(texture.swizzle()).containsExactly(R, R, R, ONE).inOrder();
    }
  }

  @Test
  void aBufferIsReadFromItsPositionAndLeftAsItWas() {
    byte[] file = LibKtx.ktx2(Format.R8_UNORM.vkValue(), Size.of(3, 3));
    ByteBuffer archive = ByteBuffer.allocateDirect(file.length + 7).put(7, file).position(7);

    assertThat(Texture.read(archive.asReadOnlyBuffer()).span(0, 0).offset())
        .isEqualTo(file.length - 9);
    Texture texture = Texture.read(archive);
    ByteBuffer staging = ByteBuffer.allocate(11).position(2);
    texture.stage(archive, staging);

    assertThat(staging)
        .isEqualTo(ByteBuffer.wrap(Arrays.copyOfRange(file, file.length - 9, file.length)));
    assertThat(archive.position()).isEqualTo(7);
    assertThat(archive.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
  }
}
