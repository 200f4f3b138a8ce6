package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.imagespec.support.DeclaredImages.errorsOn;
import static dev.imagespec.support.DeclaredImages.plainDevice;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.device.Gpu;
import dev.imagespec.generated.Declaration;
import dev.imagespec.generated.DeclaredImage;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.registry.ExtensionAbility;
import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.support.AtomicShader;
import dev.imagespec.support.DeclaredImages;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTAttachmentFeedbackLoopLayout;
import org.lwjgl.vulkan.EXTFilterCubic;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkComputePipelineCreateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkSamplerReductionModeCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSubpassDescription;

/**
 * Each declared use is made under the validation layer twice. On a device with only what {@code
 * enable} adds, the layer must be silent. On a device with nothing enabled it must object, which
 * shows that the test really makes the use.
 */
@Tag("slow")
final class EnabledUseTest {
  private static Declaration image(Format format, ImageUsage... usage) {
    return Declaration.of("Image", ImageType.TYPE_2D, format).usage(usage).width(16).height(16);
  }

  private static void assertNeedsEnabling(
      TestBed bed, int version, Declaration image, String error, Consumer<VkDevice> use) {
    try (ValidatedInstance layer = new ValidatedInstance(bed, version);
        MemoryStack stack = stackPush()) {
      DeclaredImages set =
          DeclaredImages.on(Gpu.of(layer.physicalDevice()), List.of(image), List.of());

      assertWithMessage(set.explain()).that(set.isSupported()).isTrue();
      assertThat(errorsOn(layer, set.enable(stack, plainDevice(stack)), use)).isEmpty();
      assertThat(errorsOn(layer, plainDevice(stack), use).toString()).contains(error);
    }
  }

  @Test
  void anAttachmentCanBeInTheFeedbackLoopLayout() {
    assertNeedsEnabling(
        TestBed.LAVAPIPE_26,
        3,
        image(
            Format.R8G8B8A8_UNORM,
            ImageUsage.COLOR_ATTACHMENT,
            ImageUsage.SAMPLED,
            ImageUsage.ATTACHMENT_FEEDBACK_LOOP),
        "VkAttachmentDescription",
        device ->
            createRenderPass(
                device,
                EXTAttachmentFeedbackLoopLayout
                    .VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT));
  }

  @ParameterizedTest
  @CsvSource({"LAVAPIPE, 1", "LAVAPIPE, 3", "LAVAPIPE_26, 4"})
  void aSamplerCanTakeTheMinimum(TestBed bed, int version) {
    assertNeedsEnabling(
        bed,
        version,
        image(Format.R32_SFLOAT, ImageUsage.SAMPLED)
            .features(FormatFeature.SAMPLED_IMAGE_FILTER_MINMAX),
        "VkSamplerCreateInfo-pNext",
        device -> createSampler(device, VK10.VK_FILTER_LINEAR, true));
  }

  @Test
  void aSamplerCanFilterCubically() {
    assertNeedsEnabling(
        TestBed.MOCK,
        3,
        image(Format.R8G8B8A8_UNORM, ImageUsage.SAMPLED)
            .features(FormatFeature.SAMPLED_IMAGE_FILTER_CUBIC),
        "magFilter",
        device -> createSampler(device, EXTFilterCubic.VK_FILTER_CUBIC_EXT, false));
  }

  @ParameterizedTest
  @CsvSource({
    "R64_UINT, VkShaderModuleCreateInfo-pCode-08740",
    "R32_SFLOAT, RuntimeSpirv-None-06286"
  })
  void aShaderCanUseAtomics(Format format, String error) {
    assertNeedsEnabling(
        TestBed.LAVAPIPE_26,
        3,
        image(format, ImageUsage.STORAGE).features(FormatFeature.STORAGE_IMAGE_ATOMIC),
        error,
        device -> createPipeline(device, format));
  }

  /** One image for each usage, flag and format feature, in the formats that have special needs. */
  private static List<Declaration> everyUse() {
    List<Declaration> images = new ArrayList<>();
    for (Format format :
        List.of(
            Format.R8_UINT,
            Format.R8G8_UNORM,
            Format.R16G16_SFLOAT,
            Format.R32_SFLOAT,
            Format.R64_UINT,
            Format.D32_SFLOAT,
            Format.ASTC_4x4_SFLOAT_BLOCK,
            Format.G8_B8R8_2PLANE_420_UNORM)) {
      Declaration sampled = image(format, ImageUsage.SAMPLED);
      for (ImageUsage usage : ImageUsage.values()) {
        images.add(image(format, ImageUsage.SAMPLED, usage));
      }
      for (ImageFlag flag : ImageFlag.values()) {
        images.add(sampled.flags(flag));
      }
      for (FormatFeature feature : FormatFeature.values()) {
        images.add(sampled.features(feature));
      }
    }
    return images;
  }

  @ParameterizedTest
  @CsvSource({"LAVAPIPE, 1", "LAVAPIPE_26, 4", "SWIFTSHADER, 3", "MOCK, 3"})
  void whateverAnyUseEnablesIsAValidDeviceThatCanCreateTheImage(TestBed bed, int version) {
    Set<Set<String>> tried = new HashSet<>();
    try (ValidatedInstance layer = new ValidatedInstance(bed, version)) {
      Gpu gpu = Gpu.of(layer.physicalDevice());
      for (Declaration image : everyUse()) {
        DeclaredImage.State state = image.find(gpu);
        if (state == null) {
          continue;
        }
        try (MemoryStack stack = stackPush()) {
          VkDeviceCreateInfo info =
              DeclaredImages.on(gpu, List.of(image), List.of()).enable(stack, plainDevice(stack));
          Set<String> names = DeviceCreateInfoEditor.enabledNames(info);
          if (tried.add(names)) {
            assertWithMessage("%s", names)
                .that(errorsOn(layer, info, new FixedImage(state)::create))
                .isEmpty();
          }
        }
      }
    }
    System.out.printf("%s: %d different sets of names were enabled%n", bed, tried.size());
    assertThat(tried.size()).isAtLeast(3);
  }

  /** An extension obliges a device to have its feature, but a driver might not keep to that. */
  @Test
  void noRealDeviceHasAnAbilitysExtensionWithoutItsFeature() {
    for (ExtensionAbility ability : ExtensionAbility.values()) {
      assertWithMessage(ability.extension).that(VulkanRegistry.matters(ability.extension)).isTrue();
      if (ability.feature != null) {
        assertThat(FeatureCatalog.requiredBy(ability.feature).extensions())
            .contains(ability.extension);
        for (String fleet : List.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios")) {
          for (TargetDevice device : ResolvedTarget.from(Targets.named(fleet)).members()) {
            assertWithMessage("%s on %s", ability, device.identity().name())
                .that(
                    device.extensions().contains(ability.extension)
                        && device.lacksFeature(ability.feature))
                .isFalse();
          }
        }
      }
    }
  }

  /** No driver here has these, so the expected names are from the specification. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gpuinfo-android:report=38851 | ASTC_4x4_SFLOAT_BLOCK | SAMPLED_IMAGE | textureCompressionASTC_HDR
          gpuinfo-ios:name=a14 | D32_SFLOAT | SAMPLED_IMAGE_DEPTH_COMPARISON | mutableComparisonSamplers
          """)
  void aReportedDeviceListsTheFeatureOfADeclaredUse(
      String target, Format format, FormatFeature use, String feature) {
    Declaration image = image(format, ImageUsage.SAMPLED).features(use);

    assertThat(
            DeclaredImages.on(Targets.named(target), List.of(image), List.of()).requiredFeatures())
        .containsExactly(feature);
  }

  /** This Radeon reports atomics for both formats, and has no VK_EXT_shader_atomic_float. */
  @Test
  void aFormatFeatureThatNoShaderCouldUseIsRefused() {
    Target radeon =
        Targets.load(ProjectFiles.khronos("../gpuinfo/38774-windows-amd-radeon-r4-graphics.json"));
    String atomics = "usage = STORAGE, features = STORAGE_IMAGE_ATOMIC";

    assertThat(Specs.check(radeon, "format = R32_UINT", atomics)).isEmpty();
    assertThat(Specs.check(radeon, "format = R32_SFLOAT", atomics).get(0).reason())
        .contains("needs the shaderImageFloat32Atomics feature");
  }

  @Test
  void noReportCanPromiseCubicFilteringOfACubeMap() {
    String cubic =
        "format = R8G8B8A8_UNORM, usage = SAMPLED, features = SAMPLED_IMAGE_FILTER_CUBIC";
    String adreno = "gpuinfo-android:report=38859";

    assertThat(Specs.verdict(adreno, cubic)).isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(adreno, cubic, "flags = CUBE_COMPATIBLE, arrayLayers = 6"))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void noReportCanPromiseCubicFilteringWithAMinimumOrMaximum() {
    String both = "features = {SAMPLED_IMAGE_FILTER_CUBIC, SAMPLED_IMAGE_FILTER_MINMAX}";

    assertThat(
            Specs.verdict(
                "gpuinfo-android:report=38859", "format = R8G8B8A8_UNORM, usage = SAMPLED", both))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void aMutableImageWithOnly64BitViewsStillNeeds64BitImages() {
    // This report lists R64_UINT for storage, but not shaderImageInt64Atomics.
    String device = "gpuinfo-pc:report=33350";
    String mutable = "format = R64_UINT, usage = STORAGE, flags = MUTABLE_FORMAT";

    assertThat(Specs.verdict(device, mutable, "viewFormats = {R64_UINT, R32G32_UINT}"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(device, mutable, "viewFormats = {R64_UINT}"))
        .isEqualTo(Verdict.UNSUPPORTED);
  }

  private static final class FixedImage extends DeclaredImage {
    FixedImage(State state) {
      super(state);
    }

    void create(VkDevice device) {
      try (MemoryStack stack = stackPush()) {
        long[] image = new long[1];
        VK10.vkCreateImage(device, describe(stack), null, image);
        VK10.vkDestroyImage(device, image[0], null);
      }
    }
  }

  private static void createRenderPass(VkDevice device, int layout) {
    try (MemoryStack stack = stackPush()) {
      long[] pass = new long[1];
      VK10.vkCreateRenderPass(
          device,
          VkRenderPassCreateInfo.calloc(stack)
              .sType$Default()
              .pAttachments(
                  VkAttachmentDescription.calloc(1, stack)
                      .format(VK10.VK_FORMAT_R8G8B8A8_UNORM)
                      .samples(1)
                      .initialLayout(layout)
                      .finalLayout(layout))
              .pSubpasses(
                  VkSubpassDescription.calloc(1, stack)
                      .colorAttachmentCount(1)
                      .pColorAttachments(VkAttachmentReference.calloc(1, stack).layout(layout))),
          null,
          pass);
      VK10.vkDestroyRenderPass(device, pass[0], null);
    }
  }

  private static void createSampler(VkDevice device, int filter, boolean minimum) {
    try (MemoryStack stack = stackPush()) {
      VkSamplerCreateInfo info =
          VkSamplerCreateInfo.calloc(stack).sType$Default().magFilter(filter);
      if (minimum) {
        info.pNext(
            VkSamplerReductionModeCreateInfo.calloc(stack)
                .sType$Default()
                .reductionMode(VK12.VK_SAMPLER_REDUCTION_MODE_MIN));
      }
      long[] sampler = new long[1];
      VK10.vkCreateSampler(device, info, null, sampler);
      VK10.vkDestroySampler(device, sampler[0], null);
    }
  }

  private static void createPipeline(VkDevice device, Format format) {
    try (MemoryStack stack = stackPush()) {
      long[] module = new long[1];
      VkShaderModuleCreateInfo code =
          VkShaderModuleCreateInfo.calloc(stack)
              .sType$Default()
              .pCode(AtomicShader.write(stack, format));
      if (VK10.vkCreateShaderModule(device, code, null, module) != VK10.VK_SUCCESS) {
        return;
      }
      long[] setLayout = new long[1];
      VK10.vkCreateDescriptorSetLayout(
          device,
          VkDescriptorSetLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pBindings(
                  VkDescriptorSetLayoutBinding.calloc(1, stack)
                      .descriptorType(VK10.VK_DESCRIPTOR_TYPE_STORAGE_IMAGE)
                      .descriptorCount(1)
                      .stageFlags(VK10.VK_SHADER_STAGE_COMPUTE_BIT)),
          null,
          setLayout);
      long[] layout = new long[1];
      VK10.vkCreatePipelineLayout(
          device,
          VkPipelineLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pSetLayouts(stack.longs(setLayout)),
          null,
          layout);
      VkComputePipelineCreateInfo.Buffer info =
          VkComputePipelineCreateInfo.calloc(1, stack).sType$Default().layout(layout[0]);
      info.stage()
          .sType$Default()
          .stage(VK10.VK_SHADER_STAGE_COMPUTE_BIT)
          .module(module[0])
          .pName(stack.UTF8("main"));
      long[] pipeline = new long[1];
      VK10.vkCreateComputePipelines(device, 0, info, null, pipeline);
      VK10.vkDestroyPipeline(device, pipeline[0], null);
      VK10.vkDestroyPipelineLayout(device, layout[0], null);
      VK10.vkDestroyDescriptorSetLayout(device, setLayout[0], null);
      VK10.vkDestroyShaderModule(device, module[0], null);
    }
  }
}
