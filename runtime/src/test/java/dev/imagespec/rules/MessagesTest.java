package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.fix.SimilarFormats;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One finding for each cause, the devices that it names, and what its fixes cost. */
final class MessagesTest {
  private static Finding only(String targets, String spec) {
    List<ResolvedTarget> resolved =
        Arrays.stream(targets.split(","))
            .map(name -> ResolvedTarget.from(Targets.named(name)))
            .toList();
    List<Finding> findings = SpecFindings.check(Specs.parse(spec), resolved);
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  @Test
  void devicesThatLackAFormatInDifferentWaysGiveOneFinding() {
    Finding finding =
        only("reference-gpus", "format = R16G16B16_SFLOAT, usage = {SAMPLED, COLOR_ATTACHMENT}");

    assertThat(finding.notes().get(0)).startsWith("49 of 58 reference GPUs lack it");
    assertThat(finding.notes())
        .contains("also, R16G16B16_SFLOAT is not supported as a COLOR_ATTACHMENT by 9 of them");
    assertThat(finding.fixes()).contains("format = {R16G16B16_SFLOAT, R16G16B16A16_SFLOAT}");
  }

  @Test
  void aProfileAndDevicesThatLackOneFormatGiveOneFindingWithTheWorseVerdict() {
    Finding finding =
        only(
            BuiltInTargets.DEFAULT + ",reference-gpus",
            "format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT");

    assertThat(finding.verdict()).isEqualTo(Verdict.UNSUPPORTED);
    assertThat(finding.targets()).containsExactly(BuiltInTargets.DEFAULT, "reference-gpus");
    assertThat(finding.notes().stream().filter(note -> note.contains("21 of 58")).count())
        .isEqualTo(1);
  }

  @Test
  void eachFormatThatTheCallerMayPassIsACauseOfItsOwn() {
    assertThat(
            Specs.check(
                Targets.named("reference-gpus"),
                "format = {R8G8B8_UNORM, ETC2_R8G8B8_UNORM_BLOCK, R8_UNORM}, formatChoice = CALLER, usage = SAMPLED"))
        .hasSize(2);
  }

  @Test
  void aRefusalOnAnAndroidProfileCountsPhonesByTheirFamily() {
    String message =
        only("VP_ANDROID_vulkan_profile_2022", "format = BC7_SRGB_BLOCK, usage = SAMPLED")
            .toString();

    assertThat(message)
        .containsMatch("devices in gpuinfo-android with Vulkan 1.1 lack it: .*Mali phones");
    assertThat(message).doesNotContainMatch("reference GPUs|desktop");
  }

  @Test
  void aRefusalOnOneDeviceCitesNoOthers() {
    FakeGpu gpu = new FakeGpu(draft -> {}, request -> request.format() == Format.D24_UNORM_S8_UINT);

    assertThat(
            Specs.check(
                    ResolvedTarget.single(gpu),
                    "format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT")
                .get(0)
                .notes())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format = B8G8R8A8_SRGB, usage = {COLOR_ATTACHMENT, STORAGE}                                | STORAGE
      format = R8_UNORM, usage = COLOR_ATTACHMENT, type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE  | ARRAY_2D_COMPATIBLE
      """)
  void aChangeThatTakesSomethingAwayIsNoFix(String spec, String lost) {
    Finding finding = only(BuiltInTargets.DEFAULT, spec);

    assertThat(finding.fixes()).isEmpty();
    assertThat(finding.toString()).contains("if the program can do without " + lost + ", ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      R8G8B8_SRGB           | with the substitute R8G8B8A8_SRGB, the data must be converted from R8G8B8_SRGB
      ASTC_8x8_SRGB_BLOCK   | with the substitute BC7_SRGB_BLOCK, the data must be transcoded from ASTC_8x8_SRGB_BLOCK
      R4G4B4A4_UNORM_PACK16 | with the substitute B4G4R4A4_UNORM_PACK16, the data must be swizzled from R4G4B4A4_UNORM_PACK16
      """)
  void aSubstituteSaysWhatBecomesOfTheData(Format format, String note) {
    assertThat(
            only(
                    format == Format.R4G4B4A4_UNORM_PACK16 ? "vulkan-1.0" : BuiltInTargets.DEFAULT,
                    "usage = {SAMPLED, TRANSFER_DST}, format = " + format)
                .notes())
        .contains(note);
  }

  @Test
  void anImageThatIsTooLargeBothWaysGivesOneFindingAndKeepsItsShape() {
    assertThat(
            only("vulkan-1.4", "format = R8_UNORM, usage = SAMPLED, width = 20000, height = 10000")
                .fixes())
        .containsExactly("width = 8192, height = 4096");
    assertThat(
            only(
                    "gpuinfo-android:share=90",
                    "format = R8_UNORM, usage = SAMPLED, width = 20000, height = 20000")
                .fixes())
        .containsExactly("width = 8192, height = 8192");
  }

  @Test
  void aLimitIsSaidToBeThatOfTheDevicesThatHaveIt() {
    assertThat(
            only("reference-gpus", "format = R8G8B8A8_UNORM, usage = COLOR_ATTACHMENT, samples = 8")
                .reason())
        .containsMatch("counts \\[1, 2, 4] guaranteed .* by 6 of the devices in reference-gpus$");
  }

  @Test
  void aBorrowedUsageThatIsUnprovenSaysWhy() {
    assertThat(
            only(
                    BuiltInTargets.DEFAULT,
                    "format = R8G8B8A8_SRGB, usage = STORAGE, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}")
                .reason())
        .startsWith("borrowing STORAGE from a view of R8G8B8A8_SRGB, which MoltenVK refuses");
  }

  @Test
  void noStandInTradesSmoothAlphaForSteps() {
    assertThat(SimilarFormats.to(List.of(Format.BC7_SRGB_BLOCK), true))
        .containsNoneOf(Format.BC2_SRGB_BLOCK, Format.BC1_RGBA_SRGB_BLOCK);
    assertThat(SimilarFormats.to(List.of(Format.BC7_SRGB_BLOCK), true))
        .contains(Format.BC3_SRGB_BLOCK);
  }

  @Test
  void aFindingPrintsAsItsMessage() {
    assertThat(only("vulkan-1.0", "format = R8_UNORM, usage = SAMPLED, width = 0").toString())
        .isEqualTo(
            """
            [Invalid] width = 0 must be greater than 0 (on any device)
                fix: width = 1
                rule: VUID-VkImageCreateInfo-extent-00944\
            """);
  }
}
