package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_ASTC_4x4_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_3D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_STORAGE_BIT;

import dev.imagespec.internal.registry.DeviceFeature;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VK14;

final class VocabularyTest {
  @Test
  void namesAndValuesConvertBothWays() {
    assertThat(Format.fromVk(VK_FORMAT_ASTC_4x4_UNORM_BLOCK))
        .isEqualTo(Format.ASTC_4x4_UNORM_BLOCK);
    assertThat(Format.fromName("vk_format_a4r4g4b4_unorm_pack16_ext").vkValue())
        .isEqualTo(VK13.VK_FORMAT_A4R4G4B4_UNORM_PACK16);
    assertThat(ImageUsage.fromName("VK_IMAGE_USAGE_HOST_TRANSFER_BIT_EXT"))
        .isEqualTo(ImageUsage.HOST_TRANSFER);
    assertThat(ImageUsage.fromName("shading_rate_image"))
        .isEqualTo(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    assertThat(ImageUsage.fromVk(VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT))
        .containsExactly(ImageUsage.SAMPLED, ImageUsage.STORAGE);
    assertThat(ImageFlag.fromName("2d_array_compatible").vkName())
        .isEqualTo("VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT");
    assertThat(ImageType.fromName("3d").vkValue()).isEqualTo(VK_IMAGE_TYPE_3D);
    assertThat(FormatFeature.HOST_IMAGE_TRANSFER.vkValue())
        .isEqualTo(VK14.VK_FORMAT_FEATURE_2_HOST_IMAGE_TRANSFER_BIT);
    for (Format format : Format.values()) {
      assertThat(Format.fromName(format.vkName())).isEqualTo(format);
      assertThat(Format.fromVk(format.vkValue())).isEqualTo(format);
    }
  }

  @Test
  void anUnknownNameOrValueIsRefusedWithTheNearest() {
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> ImageUsage.fromName("colour_attachment")))
        .hasMessageThat()
        .contains("did you mean COLOR_ATTACHMENT");
    assertThat(assertThrows(IllegalArgumentException.class, () -> ImageUsage.fromVk(1L << 62)))
        .hasMessageThat()
        .contains("0x4000000000000000");
    assertThrows(IllegalArgumentException.class, () -> Format.fromVk(-1));
  }

  @Test
  void formatsKnowTheirTraits() {
    assertThat(Format.ASTC_10x6_SRGB_BLOCK.blockExtent()).isEqualTo(new Extent(10, 6, 1));
    assertThat(Format.G8_B8R8_2PLANE_420_UNORM.planes())
        .containsExactly(Format.R8_UNORM, Format.R8G8_UNORM)
        .inOrder();
    assertThat(Arrays.stream(Format.values()).filter(Format::hasStencil).toList())
        .containsExactly(
            Format.S8_UINT,
            Format.D16_UNORM_S8_UINT,
            Format.D24_UNORM_S8_UINT,
            Format.D32_SFLOAT_S8_UINT);
    assertThat(
            Stream.of(Format.R8_SINT, Format.S8_UINT, Format.R8_USCALED)
                .map(Format::isInteger)
                .toList())
        .containsExactly(true, false, false)
        .inOrder();
  }

  @Test
  void deviceFeaturesFitInOneMask() {
    assertThat(DeviceFeature.values().length).isAtMost(Long.SIZE);
  }
}
