package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageSpec;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.Verdict;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SpecMember;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.targets.Targets;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every refusal offers a way on, and that way works. */
final class AdviceTest {
  private static final String SRGB_STORAGE = "format = R8G8B8A8_SRGB, usage = {SAMPLED, STORAGE}";

  private static List<Finding> check(String target, String... spec) {
    return Specs.check(Targets.named(target), spec);
  }

  private static String message(String target, String... spec) {
    return Finding.messages("image", check(target, spec));
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gpuinfo-desktop            | format = D32_SFLOAT, usage = DEPTH_STENCIL_ATTACHMENT
      gpuinfo-desktop            | format = D16_UNORM, usage = SAMPLED, features = SAMPLED_IMAGE_FILTER_LINEAR
      gpuinfo-pc                 | format = R8G8B8A8_UNORM, usage = TRANSFER_DST, tiling = LINEAR
      gpuinfo-android            | format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 12
      """)
  void whenUnderOnePercentFailsBothTheShareAndTheExceptionsThatAreNamedPass(
      String target, String spec) {
    String message = message(target, spec);
    List<String> shares = matches("add (:share=[\\d.]+) to the target", message);
    List<String> exceptions =
        matches("or add \"?(:except=(?:(?<=\":except=)[^\"]+|\\S+))", message);

    assertWithMessage(message).that(shares).hasSize(1);
    assertWithMessage(message).that(exceptions).hasSize(1);
    assertThat(check(target + shares.get(0), spec)).isEmpty();
    assertThat(check(target + exceptions.get(0), spec)).isEmpty();
  }

  @Test
  void aSpecWithAFixIsNotToldToGiveUpManyDevices() {
    assertThat(
            message("gpuinfo-pc", "format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT"))
        .doesNotContainMatch(":share=|:except=");
  }

  @Test
  void anImageThatOnlyOldDriversLackIsToldWhichVersionToRequire() {
    String spec =
        "format = R8G8B8A8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}";

    List<String> versions =
        matches("add (:vulkan=\\S+) to the target", message("gpuinfo-windows", spec));

    assertThat(versions).hasSize(1);
    assertThat(check("gpuinfo-windows" + versions.get(0), spec)).isEmpty();
  }

  @Test
  void aTextureThatOnlyBoardsLackPointsToThePcFleet() {
    assertThat(message("gpuinfo-desktop:share=99", "format = BC7_SRGB_BLOCK, usage = SAMPLED"))
        .contains("only boards and phone chips fail, and the target gpuinfo-pc leaves those out");
  }

  @Test
  void theHeadlineNamesTheCauseThatMissesTheShare() {
    String spec = "format = R8G8B8A8_UNORM, usage = SAMPLED, externalHandle = OPAQUE_FD";

    List<Finding> findings = check("gpuinfo-linux:share=99", spec);

    assertThat(Verdict.of(findings)).isEqualTo(Verdict.UNPROVEN);
    assertThat(findings.get(0).reason()).doesNotContain("VK_KHR_external_memory");
    assertThat(findings.get(0).notes().get(0)).startsWith("525 of 527 devices");
    assertThat(check("gpuinfo-linux", spec).get(0).reason()).contains("VK_KHR_external_memory");
  }

  @Test
  void aCauseThatTheShareAllowsIsOnlyANoteAndNeedsNoFix() {
    List<Finding> findings =
        check(
            "gpuinfo-desktop:share=99",
            "format = D32_SFLOAT, usage = DEPTH_STENCIL_ATTACHMENT, width = 20000, height = 64");

    assertThat(findings.stream().map(Finding::field).toList()).containsExactly(ImageField.WIDTH);
    assertThat(findings.get(0).toString())
        .contains(
            "the share would allow a rarer problem: D32_SFLOAT is not supported as a DEPTH_STENCIL_ATTACHMENT by 1 device");
    assertThat(findings.get(0).fixes().get(0)).matches("width = \\d+");
  }

  @Test
  void anSrgbStorageImageBorrowsTheUsageFromAUnormView() {
    Finding finding = check("vulkan-1.2", SRGB_STORAGE).get(0);

    assertThat(finding.fixes().get(0))
        .isEqualTo(
            "flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}");
    assertThat(finding.notes())
        .containsAtLeast(
            "shaders must store through a view in R8G8B8A8_UNORM, and encode sRGB themselves",
            "for that view, the shader's format qualifier must change to rgba8");
  }

  @ParameterizedTest
  @CsvSource({
    "gpuinfo-pc, R8G8B8A8_SRGB",
    "VP_LUNARG_desktop_baseline_2024, R8G8B8A8_SRGB",
    "vulkan-1.3, B8G8R8A8_SRGB"
  })
  void anSrgbStorageImageHearsOfUnormViewsEvenWhereBorrowingIsNoFix(String target, Format format) {
    assertThat(message(target, SRGB_STORAGE, "format = " + format))
        .containsMatch("store through a UNORM view .*MUTABLE_FORMAT.* viewFormats = ");
  }

  @Test
  void aLinearImageForReadingBackIsToldToCopyToABuffer() {
    String message =
        message("gpuinfo-windows", "format = D32_SFLOAT, usage = TRANSFER_DST, tiling = LINEAR");

    assertThat(message).contains("copy them to a buffer with vkCmdCopyImageToBuffer");
    assertThat(message).doesNotContain("OPTIMAL");
  }

  @Test
  void aLinearRenderTargetBecomesTheSourceOfACopy() {
    Finding finding =
        check("vulkan-1.3", "format = R8G8B8A8_UNORM, usage = COLOR_ATTACHMENT, tiling = LINEAR")
            .get(0);

    assertThat(finding.fixes())
        .containsExactly("usage = {TRANSFER_SRC, COLOR_ATTACHMENT}, tiling = OPTIMAL");
    assertThat(finding.toString()).contains("vkCmdCopyImageToBuffer");
  }

  @Test
  void aSubstituteForAStorageImageNamesItsFormatQualifier() {
    assertThat(message("vulkan-1.3", "format = R16G16B16_SFLOAT, usage = STORAGE"))
        .contains(
            "with the substitute R16G16B16A16_SFLOAT, the shader's format qualifier must change to rgba16f");
  }

  @Test
  void aFeatureThatNoSimilarFormatHasMayBeGivenUp() {
    assertThat(
            message(
                "vulkan-1.3",
                "format = D16_UNORM, usage = SAMPLED, features = SAMPLED_IMAGE_FILTER_LINEAR"))
        .contains(
            "if the program can do without SAMPLED_IMAGE_FILTER_LINEAR, the spec passes with features = {}");
  }

  @Test
  void anInvalidSpecThatCannotPassIsStillToldHowToBecomeValid() {
    assertThat(
            message(
                "vulkan-1.3",
                "format = R8_UNORM, usage = SAMPLED, mipLevels = 0, externalHandle = OPAQUE_FD"))
        .contains("the spec becomes valid with mipLevels = 1, although");
  }

  @Test
  void aForgottenFlagIsNotMendedByDroppingTheViewsEvenIfOldDriversLackThem() {
    Finding finding =
        check(
                "gpuinfo-windows",
                "format = R8G8B8A8_UNORM, usage = SAMPLED, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}")
            .get(0);

    assertThat(finding.fixes()).isEmpty();
    assertThat(finding.notes().get(0))
        .startsWith("the spec becomes valid with flags = MUTABLE_FORMAT, and then passes on 9");
  }

  @Test
  void aSampleCountThatFewLackCanStayAsTheFirstChoice() {
    assertThat(
            message(
                "gpuinfo-macos", "format = R8G8B8A8_UNORM, usage = COLOR_ATTACHMENT, samples = 8"))
        .contains("list the fallback: samples = {8, 4}");
  }

  /** Kotlin's syntax depends on this, since it wants brackets even around one element. */
  @Test
  void aMemberOfAFixIsAnArrayExactlyIfTheAnnotationDeclaresOne() throws NoSuchMethodException {
    for (Spec spec :
        List.of(Specs.parse(SRGB_STORAGE), SwapchainSpecs.parse("format = B8G8R8A8_SRGB"))) {
      Class<?> annotation = spec.isSwapchain() ? SwapchainSpec.class : ImageSpec.class;
      for (SpecMember member : spec.memberValues()) {
        assertWithMessage(member.field().member())
            .that(member.isArray())
            .isEqualTo(annotation.getMethod(member.field().member()).getReturnType().isArray());
      }
    }
  }

  @Tag("slow")
  @Test
  void everyFindingOfARandomSpecOffersAWayOnAndNoNoteIsRepeated() {
    Pattern wayOn =
        Pattern.compile(
            "fix: |the spec passes|becomes valid|vkCmdCopy|at run time|begin by correcting|advice under the first");
    RandomImages images =
        new RandomImages(18, BuiltInTargets.referenceGpus().devices().get(0).facts());
    List<String> targets = List.of("vulkan-1.1", BuiltInTargets.DEFAULT, "gpuinfo-ios:share=90");
    int refused = 0;
    for (int i = 0; i < Integer.getInteger("imagespec.samples", 150); i++) {
      String spec = Specs.text(Spec.of(images.next()));
      List<Finding> findings = check(targets.get(i % targets.size()), spec);
      refused += findings.isEmpty() ? 0 : 1;
      for (Finding finding : findings) {
        assertWithMessage(spec).that(finding.toString()).containsMatch(wayOn);
      }
      assertWithMessage(spec)
          .that(findings.stream().flatMap(finding -> finding.notes().stream()).toList())
          .containsNoDuplicates();
    }
    assertThat(refused).isGreaterThan(75);
  }
}
