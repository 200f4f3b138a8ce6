package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.texture.Texture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DDS, against NVIDIA's tools and the tables of Microsoft's documentation. */
final class DdsTest {
  @TempDir Path folder;

  private static Texture read(byte[] file) {
    return Texture.read(ByteBuffer.wrap(file));
  }

  private static String describe(Texture texture) {
    return texture.format() + texture.swizzle().stream().map(c -> " " + c).collect(joining());
  }

  @ParameterizedTest
  @CsvSource({
    "-rgb, B8G8R8A8_UNORM",
    "-bc1, BC1_RGBA_UNORM_BLOCK",
    "-bc1a, BC1_RGBA_UNORM_BLOCK",
    "-bc2, BC2_UNORM_BLOCK",
    "-bc3, BC3_UNORM_BLOCK",
    "-bc3n, BC3_UNORM_BLOCK",
    "-bc4, BC4_UNORM_BLOCK",
    "-bc5, BC5_UNORM_BLOCK"
  })
  void whatNvcompressWritesReadsAsNvddsinfoSaysAndEndsWithItsLastLevel(String option, Format format)
      throws IOException {
    Path file = Nvtt.compress(Nvtt.picture(folder.resolve("in.tga"), 37, 22, 9), option);

    Texture texture = Texture.read(file);

    assertThat(texture.format()).isEqualTo(format);
    assertThat(texture.type()).isEqualTo(ImageType.TYPE_2D);
    assertThat(texture.width()).isEqualTo(Nvtt.field(file, "Width"));
    assertThat(texture.height()).isEqualTo(Nvtt.field(file, "Height"));
    assertThat(texture.mipLevels()).isEqualTo(Nvtt.field(file, "Mipmap count"));
    Texture.Span last = texture.span(texture.mipLevels() - 1, 0);
    assertThat(last.offset() + last.length()).isEqualTo(Files.size(file));
  }

  @Test
  void eachFaceOfACubeHasAllItsLevelsBeforeTheNext() throws IOException {
    byte[] file = Files.readAllBytes(Nvtt.compress(Nvtt.cube(folder, 8), "-rgb"));

    Texture texture = read(file);

    assertThat(texture.toString()).endsWith("8 x 8, 4 levels, cube");
    for (int face = 0; face < 6; face++) {
      for (int level = 0; level < 4; level++) {
        // Filtering in linear light may round the grey down.
        int grey = file[(int) texture.span(level, face).offset()] & 0xff;
        assertThat(grey).isWithin(1).of(40 * face);
      }
    }
    assertThat(KtxTest.staged(file).array()).isEqualTo(Arrays.copyOfRange(file, 128, file.length));
  }

  /** The masks of 10:10:10:2 are exchanged, as in DDSPF_A2B10G10R10 of DirectXTex. */
  @ParameterizedTest
  @CsvSource({
    "0x41, 32, 0xff, 0xff00, 0xff0000, 0xff000000, R8G8B8A8_UNORM",
    "0x41, 32, 0xff0000, 0xff00, 0xff, 0xff000000, B8G8R8A8_UNORM",
    "0x40, 32, 0xff0000, 0xff00, 0xff, 0, B8G8R8A8_UNORM R G B ONE",
    "0x40, 32, 0xff0000, 0xff00, 0xff, 0xff000000, B8G8R8A8_UNORM R G B ONE",
    "0x40, 24, 0xff0000, 0xff00, 0xff, 0, B8G8R8_UNORM",
    "0x40, 32, 0xffff, 0xffff0000, 0, 0, R16G16_UNORM",
    "0x41, 32, 0x3ff, 0xffc00, 0x3ff00000, 0xc0000000, A2R10G10B10_UNORM_PACK32",
    "0x41, 32, 0x3ff00000, 0xffc00, 0x3ff, 0xc0000000, A2B10G10R10_UNORM_PACK32",
    "0x41, 16, 0xf, 0xf0, 0xf00, 0xf000, A4B4G4R4_UNORM_PACK16",
    "0x41, 16, 0x1f, 0x3e0, 0x7c00, 0x8000, A1B5G5R5_UNORM_PACK16",
    "0x20000, 16, 0xff, 0, 0, 0xff00, R8G8_UNORM R R R G",
    "0x20000, 8, 0xf, 0, 0, 0xf0, R4G4_UNORM_PACK8 G G G R",
    "0x40, 16, 0xf800, 0x7e0, 0x1f, 0, R5G6B5_UNORM_PACK16",
    "0x41, 16, 0x7c00, 0x3e0, 0x1f, 0x8000, A1R5G5B5_UNORM_PACK16",
    "0x40, 16, 0xf00, 0xf0, 0xf, 0, A4R4G4B4_UNORM_PACK16 R G B ONE",
    "0x2, 8, 0, 0, 0, 0xff, R8_UNORM ZERO ZERO ZERO R",
    "0x20000, 8, 0xff, 0, 0, 0, R8_UNORM R R R ONE",
    "0x20000, 8, 0xff000000, 0xff000000, 0xff000000, 0, R8_UNORM R R R ONE",
    "0x20000, 16, 0xffff, 0, 0, 0, R16_UNORM R R R ONE",
    "0x20001, 16, 0xff, 0, 0, 0xff00, R8G8_UNORM R R R G",
    "0x20001, 8, 0xf, 0, 0, 0xf0, R4G4_UNORM_PACK8 G G G R",
    "0x80000, 16, 0xff, 0xff00, 0, 0, R8G8_SNORM"
  })
  void masksGiveTheFormatAndTheSwizzle(
      int flags, int bits, long red, long green, long blue, long alpha, String expected) {
    DdsFileBuilder file =
        new DdsFileBuilder(3, 1)
            .masks(flags, bits, (int) red, (int) green, (int) blue, (int) alpha);

    Texture texture = read(file.texels(3 * bits / 8));

    assertThat(describe(texture)).isEqualTo(expected);
    assertThat(texture.span(0, 0)).isEqualTo(new Texture.Span(128, 3 * bits / 8));
  }

  @ParameterizedTest
  @CsvSource({
    "2, R32G32B32A32_SFLOAT",
    "10, R16G16B16A16_SFLOAT",
    "24, A2B10G10R10_UNORM_PACK32",
    "26, B10G11R11_UFLOAT_PACK32",
    "29, R8G8B8A8_SRGB",
    "65, R8_UNORM ZERO ZERO ZERO R",
    "67, E5B9G9R9_UFLOAT_PACK32",
    "72, BC1_RGBA_SRGB_BLOCK",
    "84, BC5_SNORM_BLOCK",
    "85, R5G6B5_UNORM_PACK16",
    "93, B8G8R8A8_SRGB R G B ONE",
    "96, BC6H_SFLOAT_BLOCK",
    "97, BC7_UNORM_BLOCK",
    "115, A4R4G4B4_UNORM_PACK16",
    "133, ASTC_4x4_UNORM_BLOCK",
    "135, ASTC_4x4_SRGB_BLOCK",
    "162, ASTC_8x8_UNORM_BLOCK",
    "187, ASTC_12x12_SRGB_BLOCK",
    "191, R4G4B4A4_UNORM_PACK16"
  })
  void aDx10HeaderNamesTheFormat(int dxgi, String expected) {
    assertThat(describe(read(new DdsFileBuilder(1, 1).dxgi(dxgi, 1).texels(16))))
        .isEqualTo(expected);
  }

  /** The codes are those of bimg's image.cpp, gli's dx.hpp, CryEngine and DirectXTex. */
  @ParameterizedTest
  @CsvSource({
    "AS44, ASTC_4x4_UNORM_BLOCK",
    "AS85, ASTC_8x5_UNORM_BLOCK",
    "AS:6, ASTC_10x6_UNORM_BLOCK",
    "AS<:, ASTC_12x10_UNORM_BLOCK",
    "'ETC ', ETC2_R8G8B8_UNORM_BLOCK",
    "ETC1, ETC2_R8G8B8_UNORM_BLOCK",
    "ETC2, ETC2_R8G8B8_UNORM_BLOCK",
    "ET2A, ETC2_R8G8B8A8_UNORM_BLOCK",
    "'EAR ', EAC_R11_UNORM_BLOCK",
    "EARG, EAC_R11G11_UNORM_BLOCK",
    "PTC4, PVRTC1_4BPP_UNORM_BLOCK",
    "AT2N, BC5_SNORM_BLOCK",
    "BC7, BC7_UNORM_BLOCK",
    "xGxR, BC3_UNORM_BLOCK"
  })
  void theCodesOfOtherEnginesNameTheirFormats(String code, Format format) {
    assertThat(read(new DdsFileBuilder(4, 4).code(code).texels(32)).format()).isEqualTo(format);
  }

  @ParameterizedTest
  @CsvSource({
    "24, R8G8B8_UNORM",
    "56, A2R10G10B10_UNORM_PACK32",
    "87, ETC2_R8G8B8_UNORM_BLOCK",
    "90, ETC2_R8G8B8A1_SRGB_BLOCK",
    "91, ETC2_R8G8B8A8_UNORM_BLOCK",
    "94, EAC_R11_SNORM_BLOCK",
    "95, EAC_R11G11_UNORM_BLOCK"
  })
  void gliHasAnExtendedHeaderWithNumbersOfItsOwn(int number, Format format) {
    Texture texture = read(new DdsFileBuilder(1, 1).dxgi(number, 2).code("GLI1").texels(32));

    assertThat(texture.format()).isEqualTo(format);
    assertThat(texture.span(0, 1).offset()).isEqualTo(148 + format.blockSize());
  }

  @Test
  void luminanceWithAlphaMayCountOnlyEightBits() {
    byte[] file = new DdsFileBuilder(1, 1).masks(0x20001, 8, 0xff, 0, 0, 0xff00).texels(2);

    assertThat(describe(read(file))).isEqualTo("R8G8_UNORM R R R G");
  }

  @Test
  void nvidiasOwnFlagMakesItsFilesSrgb() {
    DdsFileBuilder flagged = new DdsFileBuilder(4, 4).code("DXT5").at(80, 0x40000004);

    assertThat(read(flagged.texels(16)).format()).isEqualTo(Format.BC3_UNORM_BLOCK);
    // The number is "NVTT", with which those tools sign a file.
    assertThat(read(flagged.at(68, 0x5454564e).texels(16)).format())
        .isEqualTo(Format.BC3_SRGB_BLOCK);
  }

  @Test
  void aDirect3d9NumberThatDxgiAlsoUsesNeedsItsBitCount() {
    // 26 is D3DFMT_A4R4G4B4, and also DXGI_FORMAT_R11G11B10_FLOAT.
    DdsFileBuilder file = new DdsFileBuilder(1, 1).at(80, 4).at(84, 26);

    assertThat(BadFilesTest.error(file.texels(4))).endsWith("save it with a DX10 header");
    assertThat(read(file.at(88, 16).texels(2)).format()).isEqualTo(Format.A4R4G4B4_UNORM_PACK16);
  }

  @Test
  void aNumberInPlaceOfTheCodeIsADirect3d9Format() {
    assertThat(read(new DdsFileBuilder(1, 1).at(80, 4).at(84, 113).texels(8)).format())
        .isEqualTo(Format.R16G16B16A16_SFLOAT);
  }

  @Test
  void aDx10CubeCountsCubes() {
    Texture texture =
        read(
            new DdsFileBuilder(2, 2).dxgi(DdsFileBuilder.DXGI_RGBA8, 2).at(136, 4).texels(12 * 16));

    assertThat(texture.arrayLayers()).isEqualTo(12);
    assertThat(texture.viewType()).isEqualTo(ImageViewType.TYPE_CUBE_ARRAY);
  }

  @ParameterizedTest
  @CsvSource({"1, 0x200000, TYPE_2D", "2, 0x200000, TYPE_3D", "2, 0, TYPE_2D"})
  void onlyADeclaredDepthOverOneMakesAVolume(int depth, int caps, ImageType type) {
    Texture texture =
        read(new DdsFileBuilder(4, 4).code("DXT1").at(24, depth).at(112, caps).texels(16));

    assertThat(texture.type()).isEqualTo(type);
    assertThat(texture.mipLevels()).isEqualTo(1);
  }

  @Test
  void direct3dHasTheStencilValueInTheHighByte() {
    byte[] file = new DdsFileBuilder(2, 1).dxgi(45, 1).texels(8);

    assertThat(HexFormat.of().formatHex(KtxTest.staged(file).array()))
        .isEqualTo("00010200" + "04050600" + "0307");
  }
}
