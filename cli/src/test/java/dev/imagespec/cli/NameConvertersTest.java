package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class NameConvertersTest {
  /** The numbers are those of vulkan_core.h. Each image fails, so that its message names it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--format 37 --usage 0x14 --samples 64; --format R8G8B8A8_UNORM --usage SAMPLED,COLOR_ATTACHMENT --samples 64",
        "--format 0x81 --usage=32 --flags 0; --format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT",
        "--format 1000156003,23 --usage 0x00000008u|sampled; --format G8_B8R8_2PLANE_420_UNORM,R8G8B8_UNORM --usage STORAGE,SAMPLED",
        "--format 9 --usage 4 --type 2 --flags 0x10; --format R8_UNORM --usage SAMPLED --type 3D --flags CUBE_COMPATIBLE",
        "--format 9 --usage 4 --tiling 1 --features 0x1004; --format R8_UNORM --usage SAMPLED --tiling LINEAR --features STORAGE_IMAGE_ATOMIC,SAMPLED_IMAGE_FILTER_LINEAR",
        "--format 9 --usage 4 --external-handle 0x200; --format R8_UNORM --usage SAMPLED --external-handle DMA_BUF",
        "--format 9 --usage 16 --samples VK_SAMPLE_COUNT_64_BIT --width 0x10000; --format R8_UNORM --usage COLOR_ATTACHMENT --samples 64 --width 65536"
      })
  void numbersMeanWhatTheyDoInALog(String numbers, String names) {
    Command.Result byName = Cli.run("check " + names);

    assertThat(byName.exit()).isEqualTo(1);
    assertThat(Cli.run("check " + numbers)).isEqualTo(byName);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--format 999 --usage 4; 999 is no known Format",
        "--format 4294967333 --usage 4; beyond Vulkan's 32 bits",
        "--format 37 --usage 0x4000000000000004; 0x4000000000000000 is no known ImageUsage",
        "--format 37 --usage 4 --type 3; 3 is no known ImageType",
        "--format 37 --usage 4 --external-handle 3; one handle type",
        "--format 37 --usage; Missing required parameter"
      })
  void aNumberThatMeansNothingIsNamed(String options, String cause) {
    Cli.assertBadInput(Cli.run("check " + options), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rgba8; R8G8B8A8_UNORM, R8G8B8A8_SRGB",
        "RGBA8888; R8G8B8A8_UNORM",
        "bgra8unorm-srgb; B8G8R8A8_SRGB?",
        "GL_SRGB8_ALPHA8; R8G8B8A8_SRGB?",
        "rgba16f; R16G16B16A16_SFLOAT?",
        "rg32ui; R32G32_UINT?",
        "r8; R8_UNORM",
        "rgb565; R5G6B5_UNORM_PACK16?",
        "rgb10_a2; A2B10G10R10_UNORM_PACK32",
        "r11f_g11f_b10f; B10G11R11_UFLOAT_PACK32?",
        "DXGI_FORMAT_R16G16_FLOAT; R16G16_SFLOAT?",
        "d24s8; D24_UNORM_S8_UINT?",
        "depth32float-stencil8; D32_SFLOAT_S8_UINT?",
        "GL_DEPTH_COMPONENT32F; D32_SFLOAT?",
        "depth24plus; X8_D24_UNORM_PACK32?",
        "bc7; BC7_UNORM_BLOCK or BC7_SRGB_BLOCK?",
        "bc6h; BC6H_SFLOAT_BLOCK or BC6H_UFLOAT_BLOCK?",
        "dxt5; BC3_UNORM_BLOCK",
        "etc2_rgba8; ETC2_R8G8B8A8_UNORM_BLOCK",
        "astc_6x6_srgb; ASTC_6x6_SRGB_BLOCK?",
        "nv12; G8_B8R8_2PLANE_420_UNORM?"
      })
  void aShortNameIsToldWhatItProbablyMeans(String typed, String meant) {
    Cli.assertBadInput(Cli.run("check --usage sampled --format", typed), "did you mean " + meant);
  }
}
