package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.Target;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.texture.Textures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which formats an artist is told to export instead of a compressed one. */
final class ExportFixesTest {
  private static final Target PHONES = Targets.named("VP_ANDROID_vulkan_profile_2022");
  private static final Target DESKTOPS = Targets.named("VP_LUNARG_desktop_baseline_2024");

  @TempDir Path folder;

  private List<String> fixes(Format format, Target target) throws IOException {
    Path file =
        Files.write(folder.resolve("a"), LibKtx.ktx2(format.vkValue(), LibKtx.Size.of(16, 16)));
    List<Finding> findings = Textures.check(file, target).files().get(0).findings();
    return findings.isEmpty() ? List.of() : findings.get(0).fixes();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BC7_UNORM_BLOCK      | ASTC_4x4_UNORM_BLOCK
          BC3_SRGB_BLOCK       | ETC2_R8G8B8A8_SRGB_BLOCK
          BC4_SNORM_BLOCK      | EAC_R11_SNORM_BLOCK
          BC5_UNORM_BLOCK      | EAC_R11G11_UNORM_BLOCK
          BC1_RGB_UNORM_BLOCK  | ETC2_R8G8B8_UNORM_BLOCK
          BC1_RGBA_SRGB_BLOCK  | ETC2_R8G8B8A1_SRGB_BLOCK; ETC2_R8G8B8_SRGB_BLOCK, if it is opaque
          BC6H_UFLOAT_BLOCK    | E5B9G9R9_UFLOAT_PACK32 (4x the memory); \
          R16G16B16A16_SFLOAT (8x the memory)
          BC6H_SFLOAT_BLOCK    | E5B9G9R9_UFLOAT_PACK32 (4x the memory), if it has no negative values; \
          R16G16B16A16_SFLOAT (8x the memory)
          """)
  void aDesktopFormatBecomesItsMatchOnPhones(Format format, String expected) throws IOException {
    assertThat(String.join("; ", fixes(format, PHONES)).replace("export it as ", ""))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "ASTC_4x4_SRGB_BLOCK, BC7_SRGB_BLOCK",
    "ASTC_8x8_UNORM_BLOCK, BC7_UNORM_BLOCK (4x the memory)",
    "ETC2_R8G8B8_SRGB_BLOCK, BC1_RGB_SRGB_BLOCK",
    "ETC2_R8G8B8A1_UNORM_BLOCK, BC1_RGBA_UNORM_BLOCK",
    "EAC_R11_UNORM_BLOCK, BC4_UNORM_BLOCK (less precise)"
  })
  void aPhoneFormatBecomesItsMatchOnDesktops(Format format, String expected) throws IOException {
    assertThat(fixes(format, DESKTOPS).get(0)).isEqualTo("export it as " + expected);
  }

  /** A Raspberry Pi has BC1 to BC3, ETC2 and EAC, and other desktops have all of BC. */
  @Test
  void aNormalMapIsNotSentToAColourFormatEvenWhereOnlyThoseAreCompressed() throws IOException {
    Target withPis = Targets.named("gpuinfo-desktop:share=99");

    assertThat(fixes(Format.BC1_RGB_UNORM_BLOCK, withPis)).isEmpty();
    List<String> fixes = fixes(Format.BC5_UNORM_BLOCK, withPis);
    assertThat(fixes).contains("export it as R8G8_UNORM (2x the memory)");
    assertThat(fixes.toString()).doesNotContainMatch("BC[123]|ETC2");
  }

  @Test
  void everyCompressedFormatGetsFixesThatPassAndKeepItsColourSpace() throws IOException {
    int followed = 0;
    for (Format format : Format.values()) {
      if (!format.isCompressed() || format.blockExtent().depth() > 1) {
        continue;
      }
      for (Target target : List.of(PHONES, DESKTOPS)) {
        for (String fix : fixes(format, target)) {
          Matcher named = Pattern.compile("^export it as (\\w+_\\w+)").matcher(fix);
          if (named.find()) {
            Format other = Format.valueOf(named.group(1));
            assertWithMessage("%s: %s", format, fix).that(fixes(other, target)).isEmpty();
            assertWithMessage("%s: %s", format, fix)
                .that(other.isSrgb())
                .isEqualTo(format.isSrgb());
            followed++;
          }
        }
      }
    }
    assertThat(followed).isGreaterThan(80);
  }
}
