package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.support.DeclaredImages.errorsOn;
import static dev.imagespec.support.DeclaredImages.plainDevice;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.device.Gpu;
import dev.imagespec.generated.Declaration;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.plan.DeviceRequirements;
import dev.imagespec.internal.plan.SetRequirements;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.DeclaredImages;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentShadingRateFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceHostQueryResetFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMultiviewFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceTimelineSemaphoreFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;

/** {@code enable} against the valid usage of {@code VkDeviceCreateInfo}. */
final class EnableTest {
  private static final Declaration RATE =
      Declaration.of("Rate", ImageType.TYPE_2D, Format.R8_UINT)
          .usage(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
  private static final Declaration DENSITY =
      Declaration.of("Density", ImageType.TYPE_2D, Format.R8G8_UNORM)
          .usage(ImageUsage.FRAGMENT_DENSITY_MAP);
  private static final Declaration MIN_MAX =
      Declaration.of("Pyramid", ImageType.TYPE_2D, Format.R32_SFLOAT)
          .usage(ImageUsage.SAMPLED)
          .features(FormatFeature.SAMPLED_IMAGE_FILTER_MINMAX);

  /** This Mali has both shading rate images and density maps. */
  private static Target phone() {
    return Targets.named("gpuinfo-android:report=38851");
  }

  private static VkDeviceCreateInfo withPipelineRates(MemoryStack stack) {
    return plainDevice(stack)
        .ppEnabledExtensionNames(stack.pointers(stack.UTF8("VK_KHR_fragment_shading_rate")))
        .pNext(
            VkPhysicalDeviceFragmentShadingRateFeaturesKHR.calloc(stack)
                .sType$Default()
                .pipelineFragmentShadingRate(true));
  }

  @Test
  void ofTwoOptionalImagesThatExcludeEachOtherTheFirstIsEnabledAndTheSecondHasAFinding() {
    DeclaredImages set = DeclaredImages.on(phone(), List.of(), List.of(RATE, DENSITY));

    assertThat(set.isSupported()).isTrue();
    assertThat(set.requiredFeatures()).containsExactly("attachmentFragmentShadingRate");
    assertThat(set.requiredExtensions()).containsExactly("VK_KHR_fragment_shading_rate");
    assertThat(set.optionalFindings().get("Density").toString())
        .contains("VUID-VkDeviceCreateInfo-fragmentDensityMap-04483");
    assertThat(set.explain())
        .endsWith(
            "supports 1 of 2 images\n[Invalid] Density (optional): this image needs"
                + " fragmentDensityMap, which cannot be enabled together with the"
                + " attachmentFragmentShadingRate that Rate needs (on any device)");
  }

  @Test
  void aRequiredImageGoesBeforeAnOptionalOneAndTwoRequiredOnesRefuseTheSet() {
    assertThat(DeclaredImages.on(phone(), List.of(DENSITY), List.of(RATE)).requiredFeatures())
        .containsExactly("fragmentDensityMap");
    assertThat(DeclaredImages.on(phone(), List.of(DENSITY, RATE), List.of()).findings().keySet())
        .containsExactly("Rate");
  }

  @Test
  void anOptionalUsageGivesUpItsFeatureButKeepsTheExtensionThatCreatingTheImageNeeds() {
    Declaration maybeRate =
        RATE.usage(ImageUsage.SAMPLED).optionalUsage(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    DeclaredImages set = DeclaredImages.on(phone(), List.of(maybeRate, DENSITY), List.of());

    assertThat(set.isSupported()).isTrue();
    assertThat(set.toString()).endsWith("supports 2 of 2 images");
    assertThat(set.requiredFeatures()).containsExactly("fragmentDensityMap");
    assertThat(set.requiredExtensions()).contains("VK_KHR_fragment_shading_rate");
    assertThat(set.optionalFindings().get("Rate").get(0).field())
        .isEqualTo(ImageField.OPTIONAL_USAGE);
  }

  @Test
  void anOptionalImageGivesWayToTheProgramsOwnFeatureAndARequiredOneThrows() {
    try (MemoryStack stack = stackPush()) {
      VkDeviceCreateInfo info = withPipelineRates(stack);
      Set<String> own = Set.of("VK_KHR_fragment_shading_rate", "pipelineFragmentShadingRate");
      DeclaredImages optional = DeclaredImages.on(phone(), List.of(), List.of(DENSITY));
      DeclaredImages required = DeclaredImages.on(phone(), List.of(MIN_MAX, DENSITY), List.of());

      assertThat(optional.optionalFindings()).isEmpty();
      assertThat(optional.given(info).explain()).contains("that the program enables");
      assertThat(DeviceCreateInfoEditor.enabledNames(optional.enable(stack, info))).isEqualTo(own);
      assertThat(required.given(info).isSupported()).isFalse();
      assertThat(assertThrows(UnsupportedImageException.class, () -> required.enable(stack, info)))
          .hasMessageThat()
          .contains("fragmentDensityMap-04481");
      assertThat(DeviceCreateInfoEditor.enabledNames(info)).isEqualTo(own);
    }
  }

  @Test
  void theLayerAcceptsWhatIsEnabledWhereTheUnionOfAllNeedsWouldBeInvalid() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.MOCK, 3);
        MemoryStack stack = stackPush()) {
      DeclaredImages set = DeclaredImages.on(phone(), List.of(), List.of(DENSITY, RATE));
      VkDeviceCreateInfo union = plainDevice(stack);
      DeviceCreateInfoEditor.enable(
          stack,
          union,
          Set.of("VK_KHR_fragment_shading_rate", "VK_EXT_fragment_density_map"),
          Set.of("attachmentFragmentShadingRate", "fragmentDensityMap"));

      assertThat(errorsOn(layer, union, device -> {}))
          .containsExactly("VUID-VkDeviceCreateInfo-fragmentDensityMap-04483");
      assertThat(errorsOn(layer, set.enable(stack, plainDevice(stack)), device -> {})).isEmpty();
      assertThat(errorsOn(layer, set.enable(stack, withPipelineRates(stack)), device -> {}))
          .isEmpty();
    }
  }

  @Test
  void aPortabilityDeviceGetsItsExtensionEvenIfItSupportsNoImage() {
    DeclaredImages set =
        DeclaredImages.on(Targets.named("gpuinfo-ios:name=a12z"), List.of(), List.of(DENSITY));

    assertThat(set.requiredExtensions()).containsExactly("VK_KHR_portability_subset");
  }

  @Test
  void anAddedExtensionSwitchesOnItsFeatureInTheProgramsVersionStruct() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.LAVAPIPE, 3);
        MemoryStack stack = stackPush()) {
      var version = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
      VkDeviceCreateInfo info =
          DeclaredImages.on(Gpu.of(layer.physicalDevice()), List.of(MIN_MAX), List.of())
              .enable(stack, plainDevice(stack).pNext(version));

      assertThat(errorsOn(layer, info, device -> {})).isEmpty();
      version.samplerFilterMinmax(false);
      assertThat(errorsOn(layer, info, device -> {}))
          .containsExactly("VUID-VkDeviceCreateInfo-ppEnabledExtensionNames-02834");
    }
  }

  @Test
  void aNewVersionStructTakesOverTheProgramsStructsThatItReplaces() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.LAVAPIPE, 3);
        MemoryStack stack = stackPush()) {
      VkDeviceCreateInfo info =
          plainDevice(stack)
              .pNext(
                  VkPhysicalDeviceHostQueryResetFeatures.calloc(stack)
                      .sType$Default()
                      .hostQueryReset(true))
              .pNext(
                  VkPhysicalDeviceMultiviewFeatures.calloc(stack).sType$Default().multiview(true))
              .pNext(
                  VkPhysicalDeviceTimelineSemaphoreFeatures.calloc(stack)
                      .sType$Default()
                      .timelineSemaphore(true));

      DeviceCreateInfoEditor.enable(stack, info, Set.of(), Set.of("samplerFilterMinmax"));

      assertThat(errorsOn(layer, info, device -> {})).isEmpty();
      var version = VkPhysicalDeviceVulkan12Features.create(info.pNext());
      assertThat(
              List.of(
                  version.samplerFilterMinmax(),
                  version.hostQueryReset(),
                  version.timelineSemaphore()))
          .containsExactly(true, true, true);
      assertThat(VkPhysicalDeviceMultiviewFeatures.create(version.pNext()).multiview()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VK_KHR_maintenance1, VK_AMD_negative_viewport_height, 00374",
    "VK_KHR_buffer_device_address, VK_EXT_buffer_device_address, 03328",
    "descriptorBuffer, VK_AMD_shader_fragment_mask, 08095",
    "shadingRateImage, pipelineFragmentShadingRate, 04478",
    "shadingRateImage, primitiveFragmentShadingRate, 04479",
    "attachmentFragmentShadingRate, shadingRateImage, 04480",
    "fragmentDensityMap, primitiveFragmentShadingRate, 04482",
    "attachmentFragmentShadingRate, fragmentDensityMap, 04483"
  })
  void nothingIsGrantedThatTheProgramsOwnNamesForbid(String needed, String own, String rule) {
    DeviceRequirements needs =
        needed.startsWith("VK_")
            ? new DeviceRequirements(Set.of(), Set.of(needed))
            : new DeviceRequirements(Set.of(needed), Set.of());
    SetRequirements granted =
        new SetRequirements(
            List.of(
                new SetRequirements.Demand(
                    "Image", SetRequirements.Priority.OPTIONAL_IMAGE, needs)),
            Set.of(own),
            ResolvedTarget.from(phone()));

    assertThat(granted.features()).isEmpty();
    assertThat(granted.extensions()).isEmpty();
    assertThat(granted.conflicts().get(0).finding().toString()).contains(rule);
  }
}
