package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class FindingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "VP_ANDROID_vulkan_profile_2022; format = R16G16B16A16_SFLOAT, usage = COLOR_ATTACHMENT, samples = 2; fix: samples = 4",
        "vulkan-1.3; format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, STORAGE}, samples = 4; if the program can do without STORAGE, the spec passes with usage = COLOR_ATTACHMENT, optionalUsage = STORAGE",
        "vulkan-1.0; format = D24_UNORM_S8_UINT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}; if the program can do without SAMPLED, the spec passes with format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, optionalUsage = SAMPLED",
        "vulkan-1.0; format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 6, width = 20000, height = 20000; fix: width = 4096, height = 4096",
        "vulkan-1.2; format = R8G8B8A8_SRGB, usage = STORAGE; fix: flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}",
        "VP_LUNARG_desktop_baseline_2024; format = R8G8B8A8_UNORM, usage = TRANSFER_DST, tiling = LINEAR, features = STORAGE_IMAGE_ATOMIC; with STORAGE_IMAGE_ATOMIC in LINEAR tiling"
      })
  void commonMistakesGetTheirUsualRemedy(String target, String spec, String advice) {
    assertThat(Finding.messages("image", Specs.check(Targets.named(target), spec)))
        .contains(advice);
  }

  @Test
  void aSampledDepthFormatCanBeComparedInEveryVersion() {
    assertThat(
            Specs.verdict(
                "vulkan-1.0",
                "format = D16_UNORM, usage = SAMPLED, features = SAMPLED_IMAGE_DEPTH_COMPARISON"))
        .isEqualTo(Verdict.SUPPORTED);
  }

  private static final Target DESKTOP = Targets.named(BuiltInTargets.DEFAULT);
  private static final String TEXTURE = "format = R8G8B8A8_UNORM, usage = {SAMPLED, TRANSFER_DST}";

  private static Finding only(Target target, String... spec) {
    List<Finding> findings = Specs.check(target, spec);
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  @Test
  void aMessageNamesTheFieldTheReferenceGpusAFixAndTheRule() {
    assertThat(
            only(DESKTOP, "format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT")
                .message("SceneDepth"))
        .isEqualTo(
            """
            [Unproven] SceneDepth: D24_UNORM_S8_UINT is not guaranteed as a DEPTH_STENCIL_ATTACHMENT by VP_LUNARG_desktop_baseline_2024
                21 of 58 reference GPUs lack it: all Apple M-series Macs (7), all Radeon GPUs on Windows (6), all Radeon GPUs on Linux (6) and all Intel HD/UHD/Iris Macs (2)
                fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}
                rule: VUID-VkImageCreateInfo-imageCreateMaxMipLevels-02251\
            """);
  }

  @Test
  void allFindingsAreReportedAndOneFixMendsThemAll() {
    List<Finding> findings =
        Specs.check(
            DESKTOP,
            "format = R8G8B8_UNORM, usage = SAMPLED, flags = SPARSE_ALIASED, width = 20000, height = 4, mipLevels = 0");

    assertThat(findings.stream().map(Finding::field).toList())
        .containsAtLeast(
            ImageField.FLAGS, ImageField.MIP_LEVELS, ImageField.FORMAT, ImageField.WIDTH);
    assertThat(findings.get(0).reason()).endsWith("(on any device)");
    assertThat(findings.get(0).fixes())
        .containsExactly(
            "format = {R8G8B8_UNORM, R8G8B8A8_UNORM}, flags = {}, width = 16384, mipLevels = 1");
  }

  @Test
  void targetsThatFailForOneCauseShareOneFinding() {
    List<ResolvedTarget> targets =
        List.of(
            BuiltInTargets.find("vulkan-1.0"),
            BuiltInTargets.find("vulkan-1.3"),
            BuiltInTargets.find("vulkan-1.4"));

    List<Finding> findings = SpecFindings.check(Specs.parse(TEXTURE, "maxWidth = 9000"), targets);

    assertThat(findings.stream().map(Finding::reason).toList())
        .containsExactly(
            "maxWidth = 9000 is above the 4096 guaranteed by vulkan-1.0 and vulkan-1.3");
    assertThat(findings.get(0).notes())
        .contains("also, maxWidth = 9000 is above the 8192 guaranteed by vulkan-1.4");
    assertThat(findings.get(0).targets()).containsExactly("vulkan-1.0", "vulkan-1.3", "vulkan-1.4");
    assertThat(findings.get(0).fixes()).containsExactly("maxWidth = 4096");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          usage = COLOR_ATTACHMENT, samples = 16                            | samples = 4
          viewTypes = TYPE_CUBE                                             | flags = CUBE_COMPATIBLE, arrayLayers = 6
          initialLayout = PREINITIALIZED                                    | initialLayout = UNDEFINED
          viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}                     | flags = MUTABLE_FORMAT
          flags = CUBE_COMPATIBLE                                           | arrayLayers = 6
          format = R8G8B8_SRGB                                              | format = {R8G8B8_SRGB, R8G8B8A8_SRGB}
          format = ASTC_8x8_SRGB_BLOCK                                      | format = {ASTC_8x8_SRGB_BLOCK, BC7_SRGB_BLOCK}
          format = X8_D24_UNORM_PACK32, usage = DEPTH_STENCIL_ATTACHMENT    | format = {X8_D24_UNORM_PACK32, D32_SFLOAT}
          format = R32G32B32_SFLOAT                                         | format = {R32G32B32_SFLOAT, R32G32B32A32_SFLOAT}
          format = {R8_UNORM, R8G8B8_UINT}, formatChoice = CALLER           | format = {R8_UNORM, R8G8B8A8_UINT}
          format = D32_SFLOAT, usage = COLOR_ATTACHMENT                     | usage = DEPTH_STENCIL_ATTACHMENT
          format = R32G32B32A32_SFLOAT, width = 16384, height = 16384       | width = 8192
          width = 64, height = 64, mipLevels = 9                            | mipLevels = 7
          """)
  void aFixKeepsTheImagesPurpose(String spec, String fix) {
    assertThat(only(DESKTOP, TEXTURE, spec).fixes()).contains(fix);
  }

  @Test
  void aLessPreciseFormatIsMentionedButNotCalledAFix() {
    Finding finding =
        only(
            Targets.named("vulkan-1.3"),
            "format = R32G32B32A32_SFLOAT, usage = COLOR_ATTACHMENT, features = COLOR_ATTACHMENT_BLEND");

    assertThat(finding.fixes()).isEmpty();
    assertThat(finding.notes())
        .contains(
            "if less precision is enough, the spec passes with format = {R32G32B32A32_SFLOAT, R16G16B16A16_SFLOAT}");
    assertThat(
            only(
                    Targets.named("vulkan-1.3"),
                    "format = D32_SFLOAT, usage = DEPTH_STENCIL_ATTACHMENT")
                .notes())
        .contains(
            "if less precision is enough, the spec passes with format = {D32_SFLOAT, X8_D24_UNORM_PACK32}");
  }

  @Test
  void aChoiceThatIsInvalidEverywhereIsPointedOut() {
    Spec spec = Specs.parse(TEXTURE, "samples = {4, 1}, mipLevels = FULL_CHAIN");

    assertThat(SpecFindings.check(spec, List.of(ResolvedTarget.from(DESKTOP)))).isEmpty();
    assertThat(SpecFindings.warnings(spec).get(0).reason())
        .startsWith("4 in samples can never be chosen, because samples = 4 needs mipLevels = 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "samples = {3, 1}",
        "samples = {}",
        "format = {}",
        "format = {R8_UNORM, UNDEFINED}",
        "usage = {}",
        "maxWidth = 0",
        "width = -5",
        "width = 9, maxWidth = 8",
        "features = VERTEX_BUFFER",
        "type = TYPE_3D, arrayLayers = AT_RUN_TIME",
        "maxWidth = 64, maxHeight = 64, mipLevels = 8"
      })
  void aMalformedSpecIsInvalid(String members) {
    assertThat(Specs.verdict(DESKTOP, TEXTURE, members)).isEqualTo(Verdict.INVALID);
  }

  private static List<ImageField> blamed(Predicate<FormatQuery> refuses) {
    Target gpu = ResolvedTarget.single(new FakeGpu(draft -> {}, refuses));
    return Specs.check(
            gpu,
            "format = R8_UNORM, usage = {SAMPLED, STORAGE, TRANSFER_DST}, type = TYPE_3D, tiling = LINEAR, flags = {MUTABLE_FORMAT, ALIAS}, externalHandle = OPAQUE_FD")
        .stream()
        .map(Finding::field)
        .toList();
  }

  @Test
  void aDriversBareRefusalIsTracedToTheSmallestSetOfFields() {
    assertThat(blamed(r -> r.has(ImageUsage.STORAGE))).containsExactly(ImageField.USAGE);
    assertThat(blamed(r -> r.has(ImageFlag.ALIAS))).containsExactly(ImageField.FLAGS);
    assertThat(blamed(r -> r.handle() != null || r.type() == ImageType.TYPE_3D))
        .containsExactly(ImageField.EXTERNAL_HANDLE, ImageField.TYPE);
    assertThat(blamed(r -> r.tiling() == ImageTiling.LINEAR && r.type() == ImageType.TYPE_3D))
        .containsExactly(ImageField.TILING);
    assertThat(
            blamed(
                r ->
                    r.handle() != null
                        || r.type() == ImageType.TYPE_3D
                        || r.tiling() == ImageTiling.LINEAR
                        || r.has(ImageFlag.ALIAS)))
        .containsExactly(
            ImageField.EXTERNAL_HANDLE, ImageField.TYPE, ImageField.TILING, ImageField.FLAGS);
    assertThat(blamed(r -> r.format() == Format.R8_UNORM)).containsExactly(ImageField.FORMAT);
  }

  @Test
  void aBitWhoseExtensionIsMissingNeverReachesTheDriver() {
    FakeGpu gpu =
        new FakeGpu(draft -> draft.extensions.remove("VK_NV_corner_sampled_image"), r -> false);

    assertThat(only(ResolvedTarget.single(gpu), TEXTURE, "flags = CORNER_SAMPLED").reason())
        .isEqualTo(
            "CORNER_SAMPLED needs VK_NV_corner_sampled_image, which is not supported by Fake GPU");
    assertThat(gpu.asked.stream().filter(r -> r.has(ImageFlag.CORNER_SAMPLED)).toList()).isEmpty();
  }
}
