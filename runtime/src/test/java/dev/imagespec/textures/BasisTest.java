package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.texture.Texture;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.vulkan.VkBufferImageCopy;

/** Basis Universal files that libktx encodes, and transcodes as they say. */
final class BasisTest {
  private static final List<String> CODECS =
      List.of("", "ETC1S", "UASTC", "UASTC_HDR_4x4", "UASTC_HDR_6x6_INTERMEDIATE");
  private static final int[] COLOUR = {200, 40, 120, 80};

  /** An array of one colour, in as many channels as the source has. */
  private static byte[] encode(String codec, Format source) {
    int channels = source.components().size();
    return LibKtx.basis(
        CODECS.indexOf(codec),
        source.vkValue(),
        new Size(20, 12, 0, 2, 1, 3),
        texture -> {
          ByteBuffer data = texture.data();
          for (int i = 0; i < data.capacity(); i++) {
            // 0x3c3c is a half float near 1.
            data.put(i, (byte) (codec.contains("HDR") ? 0x3c : COLOUR[i % channels]));
          }
        });
  }

  @Test
  void uastcHdrThatStatesNoFormatIsReadAsLibktxTranscodesIt() {
    byte[] file = encode("UASTC_HDR_4x4", Format.R16G16B16A16_SFLOAT);
    ByteBuffer.wrap(file).putInt(12, 0);

    Texture texture = Texture.read(ByteBuffer.wrap(file)).transcodedTo(Format.BC6H_UFLOAT_BLOCK);

    try (LibKtx second = LibKtx.read(file)) {
      LibKtx.check(
          KTX.ktxTexture2_TranscodeBasis(second.version2(), texture.ktxTranscodeFormat(), 0));
      assertLiesAsIn(second, texture);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ETC1S, R8_UNORM, EAC_R11_UNORM_BLOCK, BC4_UNORM_BLOCK",
    "ETC1S, R8G8_UNORM, EAC_R11G11_UNORM_BLOCK, BC5_UNORM_BLOCK",
    "ETC1S, R8_SRGB, ETC2_R8G8B8_SRGB_BLOCK, BC7_SRGB_BLOCK",
    "ETC1S, R8G8B8_SRGB, ETC2_R8G8B8_SRGB_BLOCK, BC7_SRGB_BLOCK",
    "ETC1S, R8G8B8A8_UNORM, ETC2_R8G8B8A8_UNORM_BLOCK, BC7_UNORM_BLOCK",
    "UASTC, R8_UNORM, EAC_R11_UNORM_BLOCK, BC4_UNORM_BLOCK",
    "UASTC, R8G8_UNORM, ASTC_4x4_UNORM_BLOCK, BC7_UNORM_BLOCK",
    "UASTC, R8G8B8_UNORM, ASTC_4x4_UNORM_BLOCK, BC7_UNORM_BLOCK",
    "UASTC, R8G8B8A8_SRGB, ASTC_4x4_SRGB_BLOCK, BC7_SRGB_BLOCK",
    "UASTC_HDR_4x4, R16G16B16A16_SFLOAT, R16G16B16A16_SFLOAT, BC6H_UFLOAT_BLOCK",
    "UASTC_HDR_6x6_INTERMEDIATE, R16G16B16A16_SFLOAT, R16G16B16A16_SFLOAT, BC6H_UFLOAT_BLOCK"
  })
  void theBestFormatSuitsTheChannelsAndEachIsWhatLibktxMakesAndWhere(
      String codec, Format source, Format onPhones, Format onDesktops) {
    byte[] file = encode(codec, source);
    Texture texture = Texture.read(ByteBuffer.wrap(file));

    assertThat(texture.transcode()).hasValue(codec);
    assertThat(texture.plan(Targets.named("VP_ANDROID_vulkan_profile_2022")).format())
        .isEqualTo(onPhones);
    assertThat(texture.transcodedFor(Targets.named("VP_LUNARG_desktop_baseline_2024")).format())
        .isEqualTo(onDesktops);
    for (Format format : texture.formats()) {
      Texture chosen = texture.transcodedTo(format);
      try (LibKtx second = LibKtx.read(file)) {
        LibKtx.check(
            KTX.ktxTexture2_TranscodeBasis(second.version2(), chosen.ktxTranscodeFormat(), 0));
        assertThat(Format.fromVk(second.vkFormat())).isEqualTo(format);
        assertLiesAsIn(second, chosen);
        if (format.name().startsWith("R8G8B8A8")) {
          assertColour(chosen.swizzle(), second.data(), source.components().size());
        }
      }
    }
  }

  private static void assertLiesAsIn(LibKtx loaded, Texture texture) {
    try (MemoryStack stack = stackPush()) {
      VkBufferImageCopy.Buffer regions = texture.copyRegions(stack);
      assertThat(regions.remaining()).isEqualTo(texture.mipLevels());
      for (VkBufferImageCopy region : regions) {
        assertWithMessage("%s", texture)
            .that(region.bufferOffset())
            .isEqualTo(loaded.offset(region.imageSubresource().mipLevel(), 0));
      }
      assertThat(texture.stagingSize()).isEqualTo(loaded.texture().dataSize());
    }
  }

  /** Through the swizzle, a shader finds each channel where the source had it. */
  private static void assertColour(List<ComponentSwizzle> swizzle, ByteBuffer rgba, int channels) {
    for (int channel = 0; channel < channels; channel++) {
      int from = swizzle.isEmpty() ? channel : "RGBA".indexOf(swizzle.get(channel).name());
      assertThat(rgba.get(from) & 0xff).isWithin(10).of(COLOUR[channel]);
    }
  }

  @ParameterizedTest
  @CsvSource({"R8_UNORM", "R8G8B8_UNORM", "R16G16B16_UNORM", "BC1_RGB_UNORM_BLOCK"})
  void theRegionsOfAnInflatedFileAreThoseOfLibktxsMemory(Format format) {
    try (LibKtx written = LibKtx.create(format.vkValue(), 0, new Size(13, 7, 0, 3, 1, 4))) {
      LibKtx.check(KTX.ktxTexture2_DeflateZstd(written.version2(), 1));
      byte[] file = written.file();
      try (LibKtx inflated = LibKtx.read(file);
          MemoryStack stack = stackPush()) {
        List<Long> offsets =
            Texture.read(ByteBuffer.wrap(file)).copyRegions(stack).stream()
                .map(VkBufferImageCopy::bufferOffset)
                .toList();

        assertThat(offsets)
            .isEqualTo(
                List.of(3, 2, 1, 0).stream().map(l -> (long) inflated.offset(l, 0)).toList());
      }
    }
  }

  @Test
  void whereNoOneFormatServesAllDevicesThePlanIsForTheFirst() {
    Texture texture = Texture.read(ByteBuffer.wrap(encode("UASTC", Format.R8G8B8A8_SRGB)));
    Function<Format, Device> having =
        only -> new FakeGpu(draft -> {}, request -> request.format() != only);
    ResolvedTarget two =
        new ResolvedTarget.Named(
            "two",
            "two",
            List.of(having.apply(Format.BC7_SRGB_BLOCK), having.apply(Format.ASTC_4x4_SRGB_BLOCK)));

    assertThat(texture.transcodedFor(two).format()).isEqualTo(Format.BC7_SRGB_BLOCK);
  }

  @Test
  void basisDataHasNoRegionsUntilItsFormatIsChosen() {
    Texture texture = Texture.read(ByteBuffer.wrap(encode("UASTC", Format.R8G8B8A8_SRGB)));

    assertThat(texture.format()).isEqualTo(Format.UNDEFINED);
    assertThat(assertThrows(IllegalStateException.class, texture::stagingSize))
        .hasMessageThat()
        .contains("call transcodedFor(gpu) first");
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> texture.transcodedTo(Format.BC7_UNORM_BLOCK)))
        .hasMessageThat()
        .contains("but only ASTC_4x4_SRGB_BLOCK, BC7_SRGB_BLOCK");
  }
}
