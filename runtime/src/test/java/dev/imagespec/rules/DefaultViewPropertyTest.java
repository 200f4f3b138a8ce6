package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Finding;
import dev.imagespec.ImagePlan;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.ViewPlan;
import dev.imagespec.inspect.ImageInspector;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.PlannedView;
import dev.imagespec.internal.plan.SpecChoice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;

/** Whatever passes on a target can be planned and viewed on every device of that target. */
final class DefaultViewPropertyTest {
  private static final int SPECS = Integer.getInteger("imagespec.samples", 150);

  private static final List<String> EXTRAS =
      List.of(
          "",
          "",
          "",
          "arrayLayers = 2",
          "arrayLayers = AT_RUN_TIME, mipLevels = FULL_CHAIN",
          "flags = CUBE_COMPATIBLE, width = 64, height = 64, mipLevels = 1, arrayLayers = 12",
          "flags = CUBE_COMPATIBLE, width = 64, height = 64, mipLevels = 1, arrayLayers = AT_RUN_TIME",
          "flags = CUBE_COMPATIBLE, width = 64, height = 64, mipLevels = 1, arrayLayers = 18, viewTypes = TYPE_CUBE_ARRAY",
          "viewTypes = TYPE_2D_ARRAY, arrayLayers = 3",
          "viewTypes = TYPE_2D",
          "samples = {8, 4, 1}, mipLevels = 1, arrayLayers = 2",
          "optionalUsage = {STORAGE, COLOR_ATTACHMENT, INPUT_ATTACHMENT}, arrayLayers = 2",
          "optionalUsage = {FRAGMENT_SHADING_RATE_ATTACHMENT, FRAGMENT_DENSITY_MAP}",
          "format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}",
          "format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, stencilUsage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}",
          "format = R8G8B8A8_SRGB, usage = {STORAGE, SAMPLED}, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}",
          "format = G8_B8R8_2PLANE_420_UNORM, usage = SAMPLED, width = 64, height = 64, mipLevels = 1");

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "vulkan-1.0",
        "vulkan-1.4",
        "VP_LUNARG_desktop_baseline_2022",
        "gpuinfo-ios",
        "gpuinfo-macos",
        "gpuinfo-android:name=Mali-T",
        "gpuinfo-android:name=Adreno 7:share=80",
        "gpuinfo-windows:name=RTX 40"
      })
  void whateverPassesCanBePlannedAndViewedOnEveryDevice(String name) {
    ResolvedTarget target = ResolvedTarget.from(Targets.named(name));
    RandomImages images = new RandomImages(name.length(), target.devices().get(0).facts());
    Random random = new Random(20261224);
    int passing = 0;
    for (int i = 0; i < SPECS; i++) {
      Spec spec =
          Specs.parse(
              Specs.text(Spec.of(images.next())), EXTRAS.get(random.nextInt(EXTRAS.size())));
      if (SpecCheck.passes(spec, List.of(target))) {
        passing++;
        planAndView(spec, target);
        TargetCoverage coverage = TargetCoverage.check(spec, target);
        for (Device device : target.devices()) {
          if (coverage.covers(device)) {
            planAndView(spec, ResolvedTarget.single(device));
          }
        }
      }
    }
    System.out.println(name + ": planned and viewed " + passing + " of " + SPECS + " specs");
    assertThat(passing).isGreaterThan(SPECS / 10);
  }

  /** Does what a generated class does in query, plan and viewCreateInfo. */
  private static void planAndView(Spec spec, ResolvedTarget target) {
    String subject = Specs.text(spec) + " on " + target.name();
    SpecChoice choice = SpecChoice.choose(spec, target);
    assertWithMessage(subject).that(choice).isNotNull();
    int[] leastLayers =
        spec.size().open().stream().mapToInt(field -> choice.image().arrayLayers()).toArray();
    ImagePlan plan = choice.plan("image", leastLayers);
    if ((plan.usageMask() & ~BitMasks.VIEWLESS) == 0) {
      return;
    }
    for (PlannedView view :
        List.of(
            PlannedView.whole("image", choice.image(), choice.target()),
            (PlannedView) plan.view())) {
      ViewPlan complete = view.view().format().isYcbcr() ? view.conversion(1) : view;
      assertWithMessage(subject).that(complete.check()).isEmpty();
    }
  }

  @Test
  void aLayeredDepthAttachmentIsRefusedWhereMetalCannotRenderToLayers() {
    assertThat(
            Specs.verdict(
                "gpuinfo-ios",
                "format = D32_SFLOAT, usage = DEPTH_STENCIL_ATTACHMENT, arrayLayers = 2"))
        .isNotEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void severalCubesNeedCubeArraysUnlessTheProgramViewsThemOneByOne() {
    String cubes = "format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 12";
    Target minimum = Targets.named("vulkan-1.0");

    Finding finding = Specs.check(minimum, cubes).get(0);
    assertThat(finding.vuid()).isEqualTo("VUID-VkImageViewCreateInfo-viewType-01004");
    assertThat(finding.fixes()).containsExactly("viewTypes = TYPE_CUBE");
  }

  @Test
  void aProgramsOwnCreateInfoNeedsNoDefaultView() {
    ImageDescription cubes =
        Specs.image(
            "format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 12, width = 8, height = 8");
    Target minimum = Targets.named("vulkan-1.0");
    try (MemoryStack stack = stackPush()) {
      assertThat(ImageInspector.of(minimum).check(CreateInfoWriter.image(stack, cubes))).isEmpty();
    }
  }
}
