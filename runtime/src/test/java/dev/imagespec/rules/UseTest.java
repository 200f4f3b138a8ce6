package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.plan.SpecChoice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;

/** Images that can be created, and what it takes to use them as declared. */
final class UseTest {
  private static final String STORED_SRGB =
      "usage = STORAGE, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, width = 8, height = 8";
  private static final String VOLUME =
      "format = R8G8B8A8_UNORM, type = TYPE_3D, viewTypes = TYPE_2D";

  /**
   * Like lavapipe and MoltenVK, it says yes to any usage, though its sRGB formats have no storage.
   */
  private static final ResolvedTarget YES_MAN =
      ResolvedTarget.single(
          new FakeGpu(
              draft ->
                  draft.optimal.replaceAll(
                      (f, bits) ->
                          f.isSrgb() ? bits & ~FormatFeature.STORAGE_IMAGE.vkValue() : bits),
              request -> false));

  private static SpecChoice choice(Target target, String... spec) {
    return SpecChoice.choose(Specs.parse(spec), ResolvedTarget.from(target));
  }

  @Test
  void eachViewFormatIsProved() {
    List<Finding> findings =
        Specs.check(
            Targets.named("reference-gpus"),
            "format = R8G8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT, viewFormats = {R8G8_UNORM, R8G8_SRGB}");

    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).field()).isEqualTo(ImageField.VIEW_FORMATS);
    assertThat(findings.get(0).notes().get(0)).startsWith("41 of 58 reference GPUs lack it");
    assertThat(findings.get(0).fixes())
        .containsExactly("format = R8G8B8A8_UNORM, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      UNSUPPORTED | format = R8G8B8A8_SRGB, usage = STORAGE
      UNSUPPORTED | format = R8G8B8A8_SRGB, STORED_SRGB
      UNSUPPORTED | format = R8G8B8A8_SRGB, STORED_SRGB, viewFormats = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}
      SUPPORTED   | format = R8G8B8A8_SRGB, STORED_SRGB, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}
      UNSUPPORTED | format = R8G8B8A8_SRGB, STORED_SRGB, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}, flags = MUTABLE_FORMAT
      UNSUPPORTED | format = R8G8B8A8_UNORM, usage = STORAGE, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}
      UNSUPPORTED | format = R8G8B8A8_UNORM, usage = {SAMPLED, STORAGE}, flags = MUTABLE_FORMAT, viewFormats = R8G8B8A8_SRGB
      INVALID     | format = R8G8B8A8_UNORM, usage = SAMPLED, viewFormats = R8G8B8A8_SRGB
      UNSUPPORTED | format = R8G8B8A8_UNORM, usage = DEPTH_STENCIL_ATTACHMENT
      UNSUPPORTED | format = D16_UNORM, usage = COLOR_ATTACHMENT
      INVALID     | format = R8_UNORM, usage = SAMPLED, viewTypes = TYPE_3D
      INVALID     | format = R8_UNORM, usage = TRANSFER_DST, viewTypes = TYPE_2D
      INVALID     | VOLUME, usage = COLOR_ATTACHMENT
      SUPPORTED   | VOLUME, usage = COLOR_ATTACHMENT, flags = ARRAY_2D_COMPATIBLE
      INVALID     | VOLUME, usage = SAMPLED, flags = ARRAY_2D_COMPATIBLE
      SUPPORTED   | VOLUME, usage = SAMPLED, flags = VIEW_2D_COMPATIBLE
      """)
  void aDriversYesIsNotEnough(Verdict verdict, String spec) {
    assertThat(
            Specs.verdict(
                YES_MAN, spec.replace("STORED_SRGB", STORED_SRGB).replace("VOLUME", VOLUME)))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}, usage = {STORAGE, SAMPLED}"})
  void onLavapipeAFormatThatServesTheUsageItselfIsPreferred(String views) {
    TestBed.LAVAPIPE.select();
    try (Vulkan vulkan = Vulkan.open()) {
      ResolvedTarget gpu = ResolvedTarget.from(vulkan.gpus().get(0));

      assertThat(
              choice(gpu, "format = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}", STORED_SRGB, views)
                  .image()
                  .format())
          .isEqualTo(Format.R8G8B8A8_UNORM);
      assertThat(
              ValidatedQueries.answer(
                      Specs.image("format = R8G8B8A8_SRGB", STORED_SRGB).request(), 0, gpu)
                  .isSupported())
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format = R8G8B8A8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT, viewFormats = R8G8B8A8_SRGB, width = 8, height = 8 | R8G8B8A8_SRGB
      format = R8G8B8A8_SRGB, STORED_SRGB, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM} | R8G8B8A8_UNORM
      """)
  void theDefaultViewHasADeclaredFormatThatServes(String spec, Format format) {
    try (MemoryStack stack = stackPush()) {
      assertThat(
              choice(YES_MAN, spec.replace("STORED_SRGB", STORED_SRGB))
                  .plan("image")
                  .view()
                  .createInfo(stack, 1)
                  .format())
          .isEqualTo(format.vkValue());
    }
  }

  @Test
  void aFeatureOfShadersIsAskedOfTheFormatThatTheySee() {
    Target core = Targets.named("vulkan-1.3");

    assertThat(
            Specs.verdict(
                core,
                "format = R8G8B8A8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT, viewFormats = R32_SFLOAT, features = SAMPLED_IMAGE_FILTER_LINEAR"))
        .isEqualTo(Verdict.UNPROVEN);
    assertThat(
            Specs.verdict(
                core,
                "format = R8G8B8A8_SRGB",
                STORED_SRGB,
                "viewFormats = {R8G8B8A8_SRGB, R32_UINT}, features = STORAGE_IMAGE_ATOMIC"))
        .isEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void aSampledYcbcrImageNeedsAConversionUnlessItsPlanesCanBeViewed() {
    ResolvedTarget gpu =
        ResolvedTarget.single(
            new FakeGpu(
                draft -> FakeGpu.turnOff(draft, DeviceFeature.SAMPLER_YCBCR_CONVERSION),
                request -> false));
    String video = "format = G8_B8R8_2PLANE_420_UNORM, usage = SAMPLED";

    assertThat(Specs.check(gpu, video).get(0).reason()).contains("samplerYcbcrConversion");
    assertThat(Specs.check(gpu, video, "flags = MUTABLE_FORMAT")).isEmpty();
  }

  @Test
  void aDeclaredCubeArrayNeedsItsFeature() {
    List<Finding> findings =
        Specs.check(
            Targets.named("vulkan-1.0"),
            "format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}, flags = CUBE_COMPATIBLE, width = 256, height = 256, arrayLayers = 48, viewTypes = TYPE_CUBE_ARRAY");

    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).field()).isEqualTo(ImageField.VIEW_TYPES);
    assertThat(findings.get(0).reason()).contains("imageCubeArray");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      viewFormats = {R8G8B8A8_UNORM, R32_UINT}      | [imageViewFormatReinterpretation]
      viewFormats = {R8G8B8A8_UNORM, B8G8R8A8_SRGB} | []
      viewFormats = {}                              | [imageViewFormatReinterpretation]
      """)
  void anAppleGpuMustEnableWhatItsViewsNeed(String views, String features) {
    SpecChoice choice =
        choice(
            Targets.named("reference-gpus:name=Apple M3"),
            "format = R8G8B8A8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT",
            views);

    assertThat(choice.plan("image", 8, 8).requiredFeatures().toString()).isEqualTo(features);
  }

  @Test
  void aPlainVulkan10InstanceIsCreditedWithNoExtensionThatItCannotEnable() {
    String packed = "format = A4R4G4B4_UNORM_PACK16, usage = SAMPLED";
    String video = "format = G8_B8R8_2PLANE_420_UNORM, usage = SAMPLED";
    try (ValidatedInstance plain = new ValidatedInstance(TestBed.SWIFTSHADER, 0);
        ValidatedInstance chained =
            new ValidatedInstance(
                TestBed.SWIFTSHADER, 0, "VK_KHR_get_physical_device_properties2")) {
      for (String spec : List.of(packed, video)) {
        assertThat(Specs.verdict(Gpu.of(plain.physicalDevice()), spec))
            .isEqualTo(Verdict.UNSUPPORTED);
        assertThat(Specs.verdict(Gpu.of(chained.physicalDevice()), spec))
            .isEqualTo(Verdict.SUPPORTED);
      }
      assertThat(plain.takeErrors()).isEmpty();
      assertThat(chained.takeErrors()).isEmpty();
    }
  }

  @Test
  void anExtensionThatNeedsANewerVersionIsNotCreditedEither() {
    Set<String> instance = Set.of("VK_KHR_get_physical_device_properties2");

    assertThat(VulkanRegistry.canEnable("VK_KHR_maintenance5", 0, instance)).isFalse();
    assertThat(VulkanRegistry.canEnable("VK_KHR_maintenance5", 1, Set.of())).isTrue();
    assertThat(VulkanRegistry.canEnable("VK_KHR_external_memory_fd", 0, instance)).isFalse();
    assertThat(VulkanRegistry.canEnable("VK_KHR_maintenance1", 0, Set.of())).isTrue();
  }
}
