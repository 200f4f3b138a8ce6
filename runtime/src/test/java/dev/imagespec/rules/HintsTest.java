package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HintsTest {
  private static final String PHONES = "VP_ANDROID_vulkan_profile_2022";
  private static final String MIPPED =
      "usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST}, mipLevels = FULL_CHAIN";

  private static List<Hint> hints(String target, String... spec) {
    List<ResolvedTarget> targets =
        List.of(
            ResolvedTarget.from(Targets.named(target.isEmpty() ? BuiltInTargets.DEFAULT : target)));
    assertThat(SpecFindings.check(Specs.parse(spec), targets)).isEmpty();
    return HintSearch.find(Specs.parse(spec), targets, target.isEmpty());
  }

  private static List<String> kinds(String target, String... spec) {
    return hints(target, spec).stream().map(Hint::kind).toList();
  }

  @Test
  void aHintNamesTheFeatureAndTheMemberToAdd() {
    assertThat(
            hints(PHONES, "format = R32G32B32A32_SFLOAT, usage = SAMPLED")
                .get(0)
                .message("Lightmap"))
        .isEqualTo(
            """
        [Hint] Lightmap: R32G32B32A32_SFLOAT with SAMPLED_IMAGE_FILTER_LINEAR is not guaranteed by VP_ANDROID_vulkan_profile_2022
            if a sampler filters it linearly, declare features = SAMPLED_IMAGE_FILTER_LINEAR
            if less precision is enough, the spec passes with format = {R32G32B32A32_SFLOAT, R16G16B16A16_SFLOAT}
            with the substitute R16G16B16A16_SFLOAT, the data must be converted from R32G32B32A32_SFLOAT
            hint: imagespec:filter\
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format = R32G32B32A32_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}                      | [filter, blend]
      format = R32G32B32A32_SFLOAT, usage = STORAGE, optionalUsage = SAMPLED                 | []
      format = R32_UINT, usage = {COLOR_ATTACHMENT, SAMPLED}                                 | []
      format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}                      | []
      format = D16_UNORM, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}                        | [filter]
      format = D16_UNORM, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, samples = 4           | []
      format = R8G8B8A8_SNORM, MIPPED                                                        | [mipmaps]
      format = R8G8B8A8_SNORM, MIPPED, mipLevels = 1                                         | []
      format = R8G8B8A8_SNORM, MIPPED, usage = {SAMPLED, TRANSFER_DST}                       | []
      format = R32_UINT, MIPPED                                                              | []
      format = {R32_SFLOAT, R16_SFLOAT}, usage = SAMPLED                                     | [filter]
      format = {R32_SFLOAT, R16_SFLOAT}, usage = SAMPLED, features = SAMPLED_IMAGE_FILTER_LINEAR | []
      """)
  void theMandatoryFormatsGetTheHintsThatTheirTablesCallFor(String spec, String kinds) {
    assertThat(kinds("vulkan-1.0", spec.replace("MIPPED", MIPPED)).toString()).isEqualTo(kinds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format = R8G8B8A8_SNORM, " + MIPPED,
        "format = {R32_SFLOAT, R16_SFLOAT}, usage = SAMPLED"
      })
  void aHintsFixPassesAndEndsTheHint(String spec) {
    List<String> fixes = hints("vulkan-1.0", spec).get(0).fixes();

    assertThat(fixes).isNotEmpty();
    fixes.forEach(fix -> assertThat(kinds("vulkan-1.0", spec, fix)).isEmpty());
  }

  @Test
  void aWidelyCopiedDepthListLosesItsStencilOn177Phones() {
    String spec =
        "format = {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT";

    Hint hint = hints("gpuinfo-android", spec).get(0);

    assertThat(hint.kind()).isEqualTo("stencil");
    assertThat(hint.notes().get(0))
        .startsWith("177 of 1,445 devices in gpuinfo-android lose the stencil");
    assertThat(hint.fixes())
        .containsExactly("format = {D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT, D32_SFLOAT}");
    assertThat(kinds("gpuinfo-android", spec, hint.fixes().get(0))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vulkan-1.0               | {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT} | [stencil]
      gpuinfo-pc               | {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT} | []
      gpuinfo-android:share=80 | {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT} | []
      gpuinfo-pc               | {D24_UNORM_S8_UINT, D32_SFLOAT, D32_SFLOAT_S8_UINT} | [stencil]
      gpuinfo-pc               | {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT} | []
      """)
  void theStencilHintNeedsAListThatWantsAStencilAndDevicesThatLoseIt(
      String target, String formats, String kinds) {
    assertThat(kinds(target, "usage = DEPTH_STENCIL_ATTACHMENT, format = " + formats).toString())
        .isEqualTo(kinds);
  }

  @Test
  void aLinearImageThatCannotBeBlittedIntoGetsAHintThatPointsToABuffer() {
    String screenshot = "format = R8G8B8A8_UNORM, usage = TRANSFER_DST, tiling = LINEAR";

    assertThat(hints("gpuinfo-windows", screenshot).get(0).message("Screenshot"))
        .containsMatch(
            "(?s)BLIT_DST in LINEAR tiling.*GeForce.*vkCmdCopyImageToBuffer.*imagespec:blit");
    assertThat(kinds("gpuinfo-windows", screenshot, "usage = TRANSFER_SRC")).isEmpty();
    assertThat(kinds("gpuinfo-windows", screenshot, "tiling = OPTIMAL")).isEmpty();
  }

  @Test
  void devicesThatAShareGivesUpCauseNoHint() {
    String spec = "format = R32G32B32A32_SFLOAT, usage = SAMPLED";

    assertThat(kinds("gpuinfo-linux", spec)).containsExactly("filter");
    assertThat(kinds("gpuinfo-linux:share=90", spec)).isEmpty();
  }

  @Test
  void theDefaultTargetPointsToRealDevicesThatLackWhatItAccepts() {
    String spec = "format = B4G4R4A4_UNORM_PACK16, usage = SAMPLED";

    assertThat(hints("", spec).get(0).message("Ui"))
        .containsMatch(
            "(?s)% of gpuinfo-macos lack it.*fix: format = \\{B4G4R4A4_UNORM_PACK16, .*imagespec:devices");
    assertThat(kinds(BuiltInTargets.DEFAULT, spec)).isEmpty();
  }

  /** The images of five public JVM Vulkan programs, as their authors would first declare them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format = {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT, D16_UNORM_S8_UINT, D16_UNORM}, usage = {DEPTH_STENCIL_ATTACHMENT, TRANSFER_SRC} | []
      format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT}, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED} | []
      format = R8G8B8A8_SNORM, usage = {COLOR_ATTACHMENT, SAMPLED} | []
      format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED} | []
      format = R32G32B32A32_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED} | []
      format = D32_SFLOAT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, maxWidth = 4096, maxHeight = 4096, arrayLayers = 3 | []
      format = R8G8B8A8_SRGB, MIPPED | []
      format = R8G8B8A8_UNORM, usage = {STORAGE, SAMPLED} | []
      format = {B8G8R8A8_SRGB, B8G8R8A8_UNORM}, formatChoice = CALLER, usage = {COLOR_ATTACHMENT, TRANSIENT_ATTACHMENT}, samples = {8, 4, 2, 1} | []
      format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {8, 4, 2, 1} | []
      format = {R8G8B8A8_UNORM, B8G8R8A8_UNORM, R8_UNORM}, formatChoice = CALLER, usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST}, mipLevels = AT_RUN_TIME | []
      format = R8G8B8A8_UNORM, usage = {SAMPLED, TRANSFER_DST}, width = 1, height = 1 | []
      format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST}, optionalUsage = STORAGE | []
      format = {R8_UNORM, R16_UNORM}, formatChoice = CALLER, type = TYPE_3D, usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST}, optionalUsage = STORAGE, flags = MUTABLE_FORMAT | []
      """)
  void realGamesAreNotNaggedOnTheDefaultTarget(String spec, String kinds) {
    assertThat(kinds("", spec.replace("MIPPED", MIPPED)).toString()).isEqualTo(kinds);
  }
}
