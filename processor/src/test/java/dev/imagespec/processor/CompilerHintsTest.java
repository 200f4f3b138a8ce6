package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static dev.imagespec.processor.Sources.compile;
import static dev.imagespec.processor.Sources.generated;
import static dev.imagespec.processor.Sources.onlyError;

import com.google.testing.compile.Compilation;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class CompilerHintsTest {
  private static final String PHONES = "-Aimagespec.targets=VP_ANDROID_vulkan_profile_2022";
  private static final String FILTERED =
      "@ImageSpec(format = R32G32B32A32_SFLOAT, usage = {TRANSFER_DST, SAMPLED}, width = 64, height = 64) ";
  private static final String GTX_1060 =
      "devices/desktop_baseline_2024/vp_gpuinfo_nvidia_geforce_gtx_1060_537_13_0_0_windows_10.json";

  private static List<String> hints(Compilation compilation) {
    assertThat(compilation).succeededWithoutWarnings();
    return compilation.notes().stream().map(note -> note.getMessage(Locale.ROOT)).toList();
  }

  /** After godotengine/godot issue 120299. */
  @Test
  void aFloatTextureThatPhonesCannotFilterGetsAHintAndHalfFloatsGetNone() {
    List<String> hints = hints(compile(FILTERED + "interface Lightmap {}", PHONES, "-Werror"));

    assertThat(hints).hasSize(1);
    assertThat(hints.get(0)).startsWith("[Hint] Lightmap: ");
    assertThat(hints.get(0)).contains("SAMPLED_IMAGE_FILTER_LINEAR");
    assertThat(hints(compile(FILTERED.replace("32", "16") + "interface Lightmap {}", PHONES)))
        .isEmpty();
  }

  /** After hrydgard/ppsspp issue 14804 and cg-tuwien/Auto-Vk-Toolkit issue 52. */
  @ParameterizedTest
  @CsvSource({
    "B4G4R4A4_UNORM_PACK16, 256, 9, R8G8B8A8_UNORM",
    "BC5_UNORM_BLOCK, 1024, 11, R8G8_UNORM"
  })
  void levelsThatAGpuCannotBlitGetAHintAndAnotherFormatGetsNone(
      String format, int side, int levels, String fix) {
    String target = "-Aimagespec.targets=" + ProjectFiles.khronos(GTX_1060);
    String spec =
        "@ImageSpec(format = %s, usage = {TRANSFER_SRC, TRANSFER_DST, SAMPLED}, width = %2$d, height = %2$d, mipLevels = %3$d) interface A {}";

    assertThat(hints(compile(spec.formatted(format, side, levels), target)).toString())
        .containsMatch("\\[Hint] A: .*BLIT_DST");
    assertThat(hints(compile(spec.formatted(fix, side, levels), target))).isEmpty();
  }

  @Test
  void onlyABuildThatNamesNoTargetIsToldOfTheDevicesThatTheDefaultOverlooks() {
    String packed = "@ImageSpec(format = B4G4R4A4_UNORM_PACK16, usage = SAMPLED%s) interface A {}";
    String named = "VP_LUNARG_desktop_baseline_2024";

    assertThat(hints(compile(packed.formatted(""))).toString()).contains("imagespec:devices");
    assertThat(hints(compile(packed.formatted(""), "-Aimagespec.targets=" + named))).isEmpty();
    assertThat(hints(compile(packed.formatted(", targets = \"" + named + "\"")))).isEmpty();
    assertThat(hints(compile(packed.formatted(", optional = true")))).isEmpty();
  }

  @Test
  void theOptionMakesAHintAWarningAnErrorOrNothing() {
    String body = FILTERED + "interface A {} class User { ACapabilities image; }";

    assertThat(compile(body, PHONES, "-Aimagespec.hints=warn")).hadWarningContaining("[Hint] A");
    assertThat(onlyError(compile(body, PHONES, "-Aimagespec.hints=error"))).startsWith("[Hint] A");
    assertThat(hints(compile(body, PHONES, "-Aimagespec.hints=off"))).isEmpty();
  }

  @Test
  void aSuppressionOnTheTypeOrAroundItSilencesItsKindInTheBuildAndTheReport(@TempDir Path folder)
      throws IOException {
    String body =
        """
        @SuppressWarnings("imagespec:filter") %1$s interface A {}
        @SuppressWarnings({"unused", "imagespec"}) class B { interface C { %1$s interface D {} } }
        @SuppressWarnings("imagespec:blend") %1$s interface Loud {}
        """;
    List<String> hints =
        hints(compile(body.formatted(FILTERED), PHONES, "-Aimagespec.report=" + folder));

    assertThat(hints).hasSize(1);
    assertThat(hints.get(0)).startsWith("[Hint] Loud");
    assertThat(Files.readString(folder.resolve("imagespec-report.json")).split("\"filter\"", -1))
        .hasLength(2);
  }

  /** After godotengine/godot issue 95448. */
  @Test
  void aDeclaredCubeArrayViewIsProvedAndGenerated() throws IOException {
    String probes =
        "@ImageSpec(format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}, flags = CUBE_COMPATIBLE,"
            + " width = 256, height = 256, arrayLayers = 48, viewTypes = ImageViewType.TYPE_CUBE_ARRAY) interface A {}";

    assertThat(onlyError(compile(probes, "-Aimagespec.targets=vulkan-1.0")))
        .contains("imageCubeArray");
    assertThat(generated(compile(probes), "ACapabilities"))
        .contains(".viewTypes(ImageViewType.TYPE_CUBE_ARRAY)");
  }
}
