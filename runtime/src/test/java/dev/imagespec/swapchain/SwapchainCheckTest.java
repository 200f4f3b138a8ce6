package dev.imagespec.swapchain;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.support.RandomSwapchains;
import dev.imagespec.support.SwapchainSpecs;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected counts come from a separate reading of the reports of gpuinfo.org. */
final class SwapchainCheckTest {
  private static final String BASELINE = "VP_LUNARG_desktop_baseline_2024";
  private static final String SRGB = "format = {B8G8R8A8_SRGB, R8G8B8A8_SRGB}";
  private static final String ANY = "format = {B8G8R8A8_UNORM, R8G8B8A8_UNORM}";

  private static Finding only(String target, String... members) {
    List<Finding> findings = SwapchainSpecs.check(target, members);
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  private static int lost(String target, String... members) {
    return TargetCoverage.check(SwapchainSpecs.parse(members), SwapchainSpecs.target(target))
        .lost()
        .size();
  }

  @ParameterizedTest
  @CsvSource({
    // The fleet, and how many of its surfaces lack BGRA8 sRGB, RGBA8 sRGB, OPAQUE and MAILBOX.
    "gpuinfo-windows, 1, 210, 2, 302",
    "gpuinfo-linux:extension=VK_KHR_swapchain, 7, 188, 2, 48",
    "gpuinfo-macos, 0, 79, 0, 79",
    "gpuinfo-android, 1445, 0, 1445, 0",
    "gpuinfo-ios, 0, 22, 0, 22"
  })
  void eachFleetLosesTheDevicesWhoseSurfacesLackAThing(
      String fleet, int bgra, int rgba, int opaque, int mailbox) {
    assertThat(lost(fleet, ANY)).isEqualTo(0);
    assertThat(lost(fleet, "format = B8G8R8A8_SRGB")).isEqualTo(bgra);
    assertThat(lost(fleet, "format = R8G8B8A8_SRGB")).isEqualTo(rgba);
    assertThat(lost(fleet, ANY, "compositeAlpha = OPAQUE")).isEqualTo(opaque);
    assertThat(lost(fleet, ANY, "presentMode = MAILBOX")).isEqualTo(mailbox);
  }

  @Test
  void aReportWhoseSurfaceQueryFailedIsJudgedOnTheImageAlone() {
    String zeros = "gpuinfo-windows:report=36644";

    assertThat(SwapchainSpecs.check(zeros, SRGB, "presentMode = MAILBOX")).isEmpty();
    assertThat(only(zeros, SRGB, "usage = STORAGE").toString()).contains("no known surface");
  }

  @Test
  void aReportWithoutASurfaceStillNeedsTheExtensionOfAModeOrAColorSpace() {
    // This report lists VK_AMD_display_native_hdr, but no extension that adds a present mode.
    String radeon = "gpuinfo-windows:report=36644";

    assertThat(only(radeon, SRGB, "presentMode = FIFO_LATEST_READY").verdict())
        .isEqualTo(Verdict.UNSUPPORTED);
    assertThat(SwapchainSpecs.check(radeon, SRGB, "presentMode = {FIFO_LATEST_READY, FIFO}"))
        .isEmpty();
    assertThat(SwapchainSpecs.check(radeon, SRGB, "colorSpace = DISPLAY_NATIVE")).isEmpty();
    // 5 of these reports have no surface, and none has that extension.
    assertThat(SwapchainSpecs.check("gpuinfo-ios", SRGB, "colorSpace = DISPLAY_NATIVE").toString())
        .contains("needs VK_AMD_display_native_hdr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BASELINE,
        "vulkan-1.0",
        "vulkan-1.4",
        "VP_KHR_roadmap_2022",
        "reference-gpus",
        "VP_ANDROID_vulkan_profile_2022",
        "gpuinfo-android",
        "gpuinfo-windows"
      })
  void theOrdinarySwapchainPasses(String target) {
    assertThat(
            SwapchainSpecs.check(
                target, SRGB, "presentMode = {MAILBOX, FIFO}, images = 3, optionalUsage = STORAGE"))
        .isEmpty();
  }

  @Test
  void aProfileIsJudgedOnRealDevicesOfItsKindAndSaysWhich() {
    Finding desktop = only(BASELINE, SRGB, "presentMode = MAILBOX");
    Finding phones = only("VP_ANDROID_vulkan_profile_2022", SRGB, "compositeAlpha = OPAQUE");

    assertThat(desktop.verdict()).isEqualTo(Verdict.UNPROVEN);
    assertThat(desktop.toString())
        .containsMatch("judged on the surfaces of \\d+ devices in gpuinfo-pc");
    assertThat(desktop.toString()).contains("all Macs (79)");
    assertThat(desktop.fixes()).containsExactly("presentMode = {MAILBOX, FIFO}");
    assertThat(phones.toString()).contains("devices in gpuinfo-android with Vulkan 1.1");
    assertThat(phones.fixes()).containsExactly("compositeAlpha = {OPAQUE, INHERIT}");
  }

  @Test
  void aStandInThatBreaksTheRuleOfSrgbTwinsStillCountsForWhatElseItLacks() {
    // The only Linux surfaces without OPAQUE are two of those that offer B8G8R8A8_UNORM alone.
    String geForces = "reference-gpus:name=GeForce";

    assertThat(SwapchainSpecs.check(geForces, "format = B8G8R8A8_SRGB")).isEmpty();
    assertThat(only(geForces, ANY, "compositeAlpha = OPAQUE").verdict())
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void fallbacksPassOnAProfileIfEachSurfaceHasOneOfThem() {
    assertThat(SwapchainSpecs.check("vulkan-1.3", "format = B8G8R8A8_SRGB")).isNotEmpty();
    assertThat(SwapchainSpecs.check("vulkan-1.3", "format = R8G8B8A8_SRGB")).isNotEmpty();
    assertThat(SwapchainSpecs.check("vulkan-1.3", SRGB)).isEmpty();
    assertThat(SwapchainSpecs.check(BASELINE, SRGB, "presentMode = IMMEDIATE")).isNotEmpty();
    assertThat(SwapchainSpecs.check(BASELINE, SRGB, "presentMode = {IMMEDIATE, MAILBOX}"))
        .isEmpty();
  }

  @Test
  void aFixKeepsSrgbWhereItCanAndSaysWhatUnormCosts() {
    Finding finding = only("gpuinfo-pc", "format = R8G8B8A8_SRGB");

    assertThat(finding.fixes())
        .containsExactly("format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB, B8G8R8A8_UNORM}");
    assertThat(finding.toString()).contains("with B8G8R8A8_UNORM, the shaders must encode sRGB");
  }

  @Test
  void aSwapchainThatOnlyAComputeShaderFillsIsToldWhatElseToDo() {
    String advice =
        SwapchainSpecs.check(BASELINE, "format = B8G8R8A8_SRGB, usage = STORAGE").toString();

    assertThat(advice).contains("passes with usage = COLOR_ATTACHMENT, optionalUsage = STORAGE");
    assertThat(advice).contains("a compute shader must store into another image");
  }

  @Test
  void noFormatIsAddedForAUsageThatMustBeGivenUpAnyway() {
    String advice =
        SwapchainSpecs.check(
                "gpuinfo-pc", "format = B8G8R8A8_SRGB, usage = {COLOR_ATTACHMENT, STORAGE}")
            .toString();

    assertThat(advice)
        .contains(
            "format = {B8G8R8A8_SRGB, R8G8B8A8_SRGB, B8G8R8A8_UNORM}, usage = COLOR_ATTACHMENT,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format = B8G8R8A8_UNORM, usage = INPUT_ATTACHMENT | do without INPUT_ATTACHMENT",
        "format = B8G8R8A8_UNORM, features = STORAGE_IMAGE_ATOMIC | do without STORAGE_IMAGE_ATOMIC",
        "format = A2B10G10R10_UNORM_PACK32, usage = STORAGE | only 8 bits in each channel"
      })
  void whereNoFixIsFreeTheAdviceNamesThePrice(String members, String price) {
    List<Finding> findings = SwapchainSpecs.check(BASELINE, members);

    assertThat(findings.get(0).fixes()).isEmpty();
    assertThat(findings.toString()).contains(price);
  }

  @Test
  void anHdrSwapchainIsToldToBecomeOptionalBesideAnOrdinaryOne() {
    String advice =
        SwapchainSpecs.check(
                "gpuinfo-pc", "format = A2B10G10R10_UNORM_PACK32, colorSpace = HDR10_ST2084")
            .toString();

    assertThat(advice).containsMatch("passes with format = .*, colorSpace = SRGB_NONLINEAR");
    assertThat(advice).contains("keep this swapchain as a second, optional one");
  }

  @Test
  void devicesWithoutAnySwapchainCanBeLeftOutOfTheTarget() {
    Finding finding = only("gpuinfo-desktop", ANY);

    assertThat(finding.toString()).contains("3 of 1,305 devices in gpuinfo-desktop lack it");
    assertThat(finding.toString()).contains("add :extension=VK_KHR_swapchain to the target");
    assertThat(SwapchainSpecs.check("gpuinfo-desktop:extension=VK_KHR_swapchain", ANY)).isEmpty();
  }

  @Test
  void aSwapchainStoresToUnormAndDrawsThroughAnSrgbViewButNotTheOtherWayRound() {
    String storage = "usage = {COLOR_ATTACHMENT, STORAGE}";
    String geForce = "gpuinfo-windows:report=38870";

    assertThat(
            SwapchainSpecs.check(
                geForce, storage, "format = B8G8R8A8_UNORM, viewFormats = B8G8R8A8_SRGB"))
        .isEmpty();
    assertThat(
            only(geForce, storage, "format = B8G8R8A8_SRGB, viewFormats = B8G8R8A8_UNORM")
                .verdict())
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void viewFormatsNeedTheirExtensionAndNothingElseIsBlamed() {
    Finding finding = only("gpuinfo-android", SRGB, "viewFormats = R8G8B8A8_UNORM");

    assertThat(finding.field()).isEqualTo(ImageField.VIEW_FORMATS);
    assertThat(finding.reason()).contains("VK_KHR_swapchain_mutable_format");
    assertThat(finding.toString()).doesNotContain("EXTENDED_USAGE");
    assertThat(lost("gpuinfo-android", SRGB, "viewFormats = R8G8B8A8_UNORM")).isEqualTo(1445 - 19);
    assertThat(lost("gpuinfo-android", "format = R8G8B8A8_SRGB, viewFormats = R8G8B8A8_SRGB"))
        .isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource({
    "presentMode = {}, PRESENT_MODE",
    "compositeAlpha = {}, COMPOSITE_ALPHA",
    "images = 0, IMAGES",
    "images = -2, IMAGES",
    "usage = {}, USAGE",
    "format = {}, FORMAT",
    "format = UNDEFINED, FORMAT",
    "format = D32_SFLOAT, FORMAT"
  })
  void aMalformedSwapchainIsInvalid(String member, ImageField field) {
    Finding finding = SwapchainSpecs.check(BASELINE, SRGB, member).get(0);

    assertThat(finding.verdict()).isEqualTo(Verdict.INVALID);
    assertThat(finding.field()).isEqualTo(field);
  }

  @Test
  @Tag("slow")
  void everyFindingNamesAMemberOfTheAnnotationAndEveryFixPasses() {
    RandomSwapchains random = new RandomSwapchains(20);
    List<String> targets =
        List.of(
            BASELINE, "gpuinfo-macos", "gpuinfo-android:name=Mali-G7", "gpuinfo-linux:share=90");
    int fixes = 0;
    for (int i = 0; i < 60; i++) {
      String members = random.next();
      String target = targets.get(i % targets.size());
      for (Finding finding : SwapchainSpecs.check(target, members)) {
        assertWithMessage("%s: %s", members, finding)
            .that(
                SwapchainSpecs.parse(members).members().containsKey(finding.field())
                    || finding.field() == ImageField.SURFACE)
            .isTrue();
        for (String fix : finding.fixes()) {
          assertWithMessage("%s on %s, with %s", members, target, fix)
              .that(SwapchainSpecs.check(target, members, fix))
              .isEmpty();
          fixes++;
        }
      }
    }
    assertThat(fixes).isAtLeast(10);
  }
}
