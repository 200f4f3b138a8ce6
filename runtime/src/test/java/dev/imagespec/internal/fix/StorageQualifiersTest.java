package dev.imagespec.internal.fix;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Format;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class StorageQualifiersTest {
  @ParameterizedTest
  @CsvSource({
    "R8_UNORM, r8",
    "R8G8_SNORM, rg8_snorm",
    "R16G16B16A16_SFLOAT, rgba16f",
    "R32G32B32A32_SINT, rgba32i",
    "R64_UINT, r64ui",
    "A2B10G10R10_UINT_PACK32, rgb10_a2ui",
    "B10G11R11_UFLOAT_PACK32, r11f_g11f_b10f",
    "B8G8R8A8_UNORM,",
    "R8G8B8A8_SRGB,",
    "R64_SFLOAT,"
  })
  void aFormatHasItsQualifierInGlsl(Format format, String qualifier) {
    assertThat(StorageQualifiers.find(format).orElse(null)).isEqualTo(qualifier);
  }

  /** vk.xml has 41 spirvimageformat elements. */
  @Test
  void asManyFormatsHaveAQualifierAsSpirvHasImageFormats() {
    assertThat(
            Arrays.stream(Format.values())
                .flatMap(f -> StorageQualifiers.find(f).stream())
                .toList())
        .hasSize(41);
  }
}
