package dev.imagespec.sample;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.texture.Texture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The texels come back level by level and tightly packed, whatever order their file had. */
final class TextureLoaderTest {
  private static final int GL_R8 = 0x8229;
  private static final int GL_RGBA16F = 0x881a;

  @TempDir Path folder;
  private final List<Path> files = new ArrayList<>();
  private final List<String> expected = new ArrayList<>();

  private void add(String name, byte[] bytes, String image, CRC32 texels) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    files.add(file);
    expected.add(
        "Loaded %s: %s, and read back texels with CRC %08X"
            .formatted(file, image, texels.getValue()));
  }

  /** Noise that libktx writes, and that it locates row by row. */
  private void addKtx(String name, Format format, int gl, Size size, String shape)
      throws IOException {
    try (LibKtx texture = LibKtx.create(format.vkValue(), gl, size)) {
      CRC32 texels = new CRC32();
      for (int level = 0; level < size.levels(); level++) {
        int row = Math.max(1, size.width() >> level) * format.blockSize();
        int pitch = gl == 0 ? row : (row + 3) & ~3;
        int rows = Math.max(1, size.height() >> level) * Math.max(1, size.depth() >> level);
        for (int layer = 0; layer < Math.max(1, size.layers()) * size.faces(); layer++) {
          for (int y = 0; y < rows; y++) {
            texels.update(texture.data().slice(texture.offset(level, layer) + y * pitch, row));
          }
        }
      }
      add(name, texture.file(), format + ", " + shape, texels);
    }
  }

  /** Three layers of noise, each with levels of 6 x 4, 3 x 2 and 1 x 1 texels. */
  private void addDdsArray() throws IOException {
    int[] levels = {96, 24, 4};
    byte[] noise = new byte[3 * 124];
    new Random(3).nextBytes(noise);
    byte[] file =
        new DdsFileBuilder(6, 4).dxgi(DdsFileBuilder.DXGI_RGBA8, 3).levels(3).texels(noise.length);
    System.arraycopy(noise, 0, file, 148, noise.length);
    CRC32 texels = new CRC32();
    int start = 0;
    for (int length : levels) {
      for (int layer = 0; layer < 3; layer++) {
        texels.update(noise, 124 * layer + start, length);
      }
      start += length;
    }
    add("materials.dds", file, "R8G8B8A8_UNORM, 6 x 4, 3 levels, 3 layers", texels);
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void filesOfEachKindReadBackRightUnderTheLayer(TestBed bed) throws IOException {
    addKtx(
        "sky.ktx2",
        Format.R8G8B8A8_SRGB,
        0,
        new Size(16, 16, 0, 0, 6, 5),
        "16 x 16, 5 levels, cube");
    addDdsArray();
    addKtx("fog.ktx2", Format.R8_UNORM, 0, new Size(7, 5, 3, 0, 1, 3), "7 x 5 x 3, 3 levels");
    addKtx(
        "padded.ktx", Format.R8_UNORM, GL_R8, new Size(7, 7, 0, 0, 6, 3), "7 x 7, 3 levels, cube");
    addKtx(
        "misaligned.ktx",
        Format.R16G16B16A16_SFLOAT,
        GL_RGBA16F,
        new Size(5, 3, 0, 2, 1, 3),
        "5 x 3, 3 levels, 2 layers");

    Command.Result result =
        Command.jdk(
                "java", "-cp", System.getProperty("java.class.path"), TextureLoader.class.getName())
            .and(files.toArray())
            .with(bed.validatedEnvironment())
            .with(
                Map.of(
                    "VK_INSTANCE_LAYERS",
                    "VK_LAYER_KHRONOS_validation",
                    "VK_LOADER_DEBUG",
                    "layer"))
            .run()
            .requireSuccess();

    assertThat(result.err()).containsMatch("Insert instance layer \"?VK_LAYER_KHRONOS_validation");
    assertThat(result.all()).doesNotContainMatch("VUID-|Validation Error");
    assertThat(result.out().lines().toList()).isEqualTo(expected);
  }

  @Test
  void aSpecRefusesAFileThatItsImageCannotTake() {
    Format format = Format.R8G8B8A8_SRGB;
    ImageCapabilities spec = MaterialsCapabilities.query(Targets.named("reference-gpus"), format);
    Map<String, byte[]> files =
        Map.of(
            "the file needs R8G8B8A8_UNORM, not R8G8B8A8_SRGB", DdsFileBuilder.rgba(4),
            "maxWidth", LibKtx.ktx2(format.vkValue(), Size.of(4096, 1)),
            "the file needs TYPE_1D, not TYPE_2D", LibKtx.ktx2(format.vkValue(), Size.of(4, 0)),
            "the spec lacks CUBE_COMPATIBLE",
                LibKtx.ktx2(format.vkValue(), new Size(4, 4, 0, 0, 6, 1)));

    files.forEach(
        (reason, file) -> {
          Texture texture = Texture.read(ByteBuffer.wrap(file));
          assertThat(assertThrows(UnsupportedImageException.class, () -> texture.plan(spec)))
              .hasMessageThat()
              .contains(reason);
        });
  }
}
