package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Format;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.texture.Texture;
import dev.imagespec.texture.TextureFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.util.ktx.KTX;

/** What happens to binary assets on their way, and what nobody foresees. */
final class BadFilesTest {
  static final String LFS_POINTER =
      "version https://git-lfs.github.com/spec/v1\noid sha256:" + "0".repeat(64) + "\nsize 4392\n";

  private static final Size CUBE = new Size(8, 8, 0, 0, 6, 4);
  private static final int[] EDGES = {
    0, 1, 2, 3, 4, 6, 31, 32, 255, 65536, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE, -4, -1
  };

  @TempDir Path folder;

  static List<byte[]> samples() {
    List<byte[]> files = new ArrayList<>();
    files.add(LibKtx.ktx2(Format.BC7_SRGB_BLOCK.vkValue(), CUBE));
    files.add(LibKtx.ktx2(Format.D24_UNORM_S8_UINT.vkValue(), new Size(5, 3, 0, 2, 1, 2)));
    files.add(LibKtx.basis(KTX.KTX_BASIS_CODEC_ETC1S, Format.R8G8_UNORM.vkValue(), CUBE, t -> {}));
    files.add(
        LibKtx.basis(
            KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4, Format.R8G8B8A8_SRGB.vkValue(), CUBE, t -> {}));
    try (LibKtx swizzled = LibKtx.create(Format.R8_UNORM.vkValue(), 0, new Size(5, 4, 3, 0, 1, 3));
        LibKtx padded = LibKtx.create(0, 0x8051, new Size(5, 5, 0, 0, 6, 3));
        LibKtx shorts = LibKtx.create(0, 0x822c, Size.of(5, 3))) {
      swizzled.swizzle("rrr1");
      files.add(swizzled.file());
      LibKtx.check(KTX.ktxTexture2_DeflateZstd(swizzled.version2(), 1));
      files.addAll(List.of(swizzled.file(), padded.file(), KtxTest.bigEndian(shorts.file(), 2)));
    }
    files.add(DdsFileBuilder.rgb24(3));
    files.add(new DdsFileBuilder(8, 8).code("DXT5").levels(2).at(112, 0xfe00).texels(6 * 80));
    files.add(new DdsFileBuilder(4, 4).dxgi(DdsFileBuilder.DXGI_RGBA8, 3).levels(3).texels(3 * 84));
    return files;
  }

  static String error(byte[] file) {
    return assertThrows(TextureFileException.class, () -> Texture.read(ByteBuffer.wrap(file)))
        .getMessage();
  }

  private static byte[] with(byte[] file, int offset, int value) {
    return ByteBuffer.wrap(file.clone())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(offset, value)
        .array();
  }

  @Test
  void aFileCutAnywhereIsCalledTruncated() {
    for (byte[] file : samples()) {
      assertThat(Texture.read(ByteBuffer.wrap(file)).width()).isGreaterThan(0);
      for (int length = 1; length < file.length; length++) {
        assertThat(error(Arrays.copyOf(file, length))).contains("the file is truncated");
      }
    }
  }

  @Test
  @Tag("slow")
  void seededMutationsGiveATextureWithinTheFileOrTheOneError() throws IOException {
    Random random = new Random(12);
    Path onDisk = folder.resolve("mutant");
    int read = 0;
    int refused = 0;
    for (byte[] sample : samples()) {
      for (int round = 0; round < 10_000; round++) {
        byte[] file = mutate(sample, random);
        String outcome = outcome(file);
        if (round % 100 == 0) {
          assertThat(outcome(Files.write(onDisk, file))).isEqualTo(outcome);
        }
        assertThat(outcome.chars().anyMatch(Character::isISOControl)).isFalse();
        read += outcome.startsWith("read") ? 1 : 0;
        refused += outcome.startsWith("refused") ? 1 : 0;
      }
    }
    assertThat(read).isGreaterThan(10_000);
    assertThat(refused).isGreaterThan(10_000);
  }

  static byte[] mutate(byte[] sample, Random random) {
    byte[] file = sample.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(Math.min(file.length - 4, random.nextBoolean() ? 64 : 320));
      switch (random.nextInt(4)) {
        case 0 -> file[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> file[at] = (byte) random.nextInt();
        case 2 -> file = with(file, at & ~3, EDGES[random.nextInt(EDGES.length)]);
        default -> file = with(file, at & ~3, random.nextInt() >>> random.nextInt(32));
      }
    }
    return random.nextInt(16) == 0 ? Arrays.copyOf(file, random.nextInt(2 * file.length)) : file;
  }

  private static String outcome(Path file) {
    try {
      return "read" + Texture.read(file).toString().substring(file.toString().length());
    } catch (TextureFileException e) {
      return "refused" + e.getMessage().substring(file.toString().length());
    }
  }

  private static String outcome(byte[] file) {
    Texture texture;
    try {
      texture = Texture.read(ByteBuffer.wrap(file));
    } catch (TextureFileException e) {
      return "refused" + e.getMessage().substring("texture".length());
    }
    for (int level = 0; level < Math.max(1, texture.mipLevels()); level++) {
      Texture.Span span = texture.span(level, texture.arrayLayers() - 1);
      assertThat(span.offset()).isGreaterThan(0);
      assertThat(span.offset() + span.length()).isAtMost(file.length);
    }
    assertThat(texture.swizzle().size()).isAnyOf(0, 4);
    if (!texture.isSupercompressed() && texture.transcode().isEmpty()) {
      assertThat(KtxTest.staged(file).capacity()).isAtMost(2 * file.length);
    }
    return "read" + texture.toString().substring("texture".length());
  }

  @Test
  void eachKindOfDamageIsNamed() {
    byte[] ktx2 = LibKtx.ktx2(Format.R8G8B8A8_UNORM.vkValue(), new Size(8, 8, 0, 0, 1, 4));
    byte[] huge =
        new DdsFileBuilder(1 << 30, 1 << 30).dxgi(DdsFileBuilder.DXGI_RGBA32F, 4).texels(16);

    assertThat(error(huge)).endsWith("the size that it claims overflows");
    assertThat(error(with(ktx2, 20, -1))).endsWith("its width, 4294967295, overflows");
    assertThat(error(with(ktx2, 40, 5))).endsWith("claims 5 mip levels, but 8 x 8 has at most 4");
    assertThat(error(with(ktx2, 80 + 24, 9000))).endsWith("level 1 needs 64 from byte 9000");
    assertThat(error(with(ktx2, 80 + 8, 252)))
        .endsWith("has 252 bytes, but its format and size make 256");
    assertThat(error(with(ktx2, 12, 39))).endsWith("R8G8B8A8_USCALED, which KTX2 prohibits");
    assertThat(error(with(ktx2, 44, 9))).contains("supercompression scheme 9 is unknown");
    assertThat(error(new DdsFileBuilder(4, 4).code("ATC ").texels(8)))
        .contains("no format for the FourCC code 'ATC '");
    assertThat(error(new DdsFileBuilder(4, 4).code("DXT1").at(112, 0xe00).texels(16)))
        .endsWith("it has 2 of a cube's faces, and Vulkan needs all 6");
  }

  @Test
  void aFormatThatCannotBeReadIsNamedForWhatItIs() {
    DdsFileBuilder bumpMap = new DdsFileBuilder(1, 1).masks(0x40000, 32, 0xff, 0xff00, 0xff0000, 0);

    assertThat(error(bumpMap.texels(4))).contains("which is a Direct3D bump map");
    assertThat(error(new DdsFileBuilder(1, 1).masks(0x20, 8, 0, 0, 0, 0).texels(1025)))
        .contains("has no palettes");
    assertThat(error(new DdsFileBuilder(1, 1).masks(0x40, 8, 0xe0, 0x1c, 3, 0).texels(1)))
        .contains("3:3:2");
    assertThat(error(new DdsFileBuilder(4, 4).code("ATCI").texels(16)))
        .endsWith("ATC compression for old Adreno phones; export it as ETC2 or ASTC");
    assertThat(error("\u0013\u00ab\u00a1\\\4\4\1".getBytes(ISO_8859_1)))
        .endsWith("it is an .astc file; export it as KTX2 instead");
  }

  @Test
  void vulkanIsNotBlamedForAFormatThatItMayHave() {
    List<String> errors =
        List.of(
            error(new DdsFileBuilder(2, 2).dxgi(103, 1).texels(6)),
            error(new DdsFileBuilder(1, 1).dxgi(39, 1).texels(4)),
            error(new DdsFileBuilder(1, 1).dxgi(0, 1).texels(4)),
            error(new DdsFileBuilder(1, 1).code("XBOX").texels(40)),
            error(new DdsFileBuilder(1, 1).code("ABCD").texels(4)));

    assertThat(errors.get(0)).contains("YUV video format");
    assertThat(errors.get(1)).contains("typeless");
    assertThat(errors.get(2)).contains("names no format");
    assertThat(errors.get(3)).contains("tiled for an Xbox");
    assertThat(errors.get(4)).contains("does not know the FourCC code 'ABCD'");
    assertThat(errors.toString()).doesNotContain("Vulkan has no format");
  }

  @Test
  void xuastcIsNamedWithTheCodecsToSaveItIn() {
    byte[] file =
        LibKtx.basis(
            KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4, Format.R8G8B8A8_SRGB.vkValue(), CUBE, t -> {});
    int descriptor = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(48);
    // Basis Universal gives XUASTC the colour model 169 and the supercompression scheme 5.
    file[descriptor + 12] = (byte) 169;

    assertThat(error(with(file, 44, 5)))
        .containsMatch("XUASTC data \\(colour model 169\\).*save it as UASTC, ETC1S or plain ASTC");
  }

  @Test
  void aKtxFileThatPadsOnlySomeLevelsIsDamaged() {
    try (LibKtx written = LibKtx.create(0, 0x8051, new Size(256, 256, 0, 0, 1, 9))) {
      byte[] file = written.file();

      assertThat(error(with(file, file.length - 8, 3)))
          .endsWith("level 8 has 3 bytes, but its format and size make 4");
    }
  }

  @Test
  void whatVersionControlAndServersDoIsNamed() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(DdsFileBuilder.rgba(4));
    }
    String ktx2 = new String(LibKtx.ktx2(Format.R8_UNORM.vkValue(), Size.of(2, 2)), ISO_8859_1);
    // Most writers set the flags of a mipmapped DDS to 0x000a1007, which has a line feed in it.
    String dds =
        new String(new DdsFileBuilder(4, 4).code("DXT1").at(8, 0xa1007).texels(8), ISO_8859_1);

    assertThat(error(LFS_POINTER.getBytes(UTF_8))).endsWith("run 'git lfs pull'");
    assertThat(error(packed.toByteArray())).endsWith("packed with gzip; unpack it first");
    assertThat(error(new byte[0])).endsWith("the file is empty");
    for (byte[] converted :
        List.of(
            ktx2.replace("\r\n", "\n").getBytes(ISO_8859_1),
            ktx2.replaceAll("(?<!\r)\n", "\r\n").getBytes(ISO_8859_1),
            ktx2.getBytes(UTF_8),
            new String(ktx2.getBytes(ISO_8859_1), UTF_8).getBytes(UTF_8),
            dds.replace("\n", "\r\n").getBytes(ISO_8859_1),
            new String(DdsFileBuilder.rgba(16), ISO_8859_1)
                .replace("\n", "\r\n")
                .getBytes(ISO_8859_1),
            new String(DdsFileBuilder.rgba(16), UTF_8).getBytes(UTF_8))) {
      assertThat(error(converted)).contains("it was converted as text");
    }
  }

  @Test
  void aWritersOwnBytesAfterTheLastLevelOfADdsDoNoHarm() {
    byte[] file = DdsFileBuilder.rgba(16);

    assertThat(Texture.read(ByteBuffer.wrap(Arrays.copyOf(file, file.length + 40))).width())
        .isEqualTo(16);
  }

  @Test
  void readingNeedsNoLwjgl() throws Exception {
    URL runtime = Texture.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader alone = new URLClassLoader(new URL[] {runtime}, null)) {
      // Reflection would load the types of every method; a handle takes those of one.
      Class<?> texture = alone.loadClass(Texture.class.getName());
      var read =
          java.lang.invoke.MethodHandles.publicLookup()
              .findStatic(
                  texture,
                  "read",
                  java.lang.invoke.MethodType.methodType(texture, ByteBuffer.class));
      for (byte[] file : samples()) {
        try {
          assertThat(read.invoke(ByteBuffer.wrap(file)).toString())
              .isEqualTo(Texture.read(ByteBuffer.wrap(file)).toString());
        } catch (Throwable e) {
          throw new AssertionError(e);
        }
      }
    }
  }
}
