package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.device.Vulkan;
import dev.imagespec.generated.Declaration;
import dev.imagespec.generated.DeclaredImage;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkImageViewUsageCreateInfo;

/** The logic behind generated classes. */
final class DeclaredImageTest {
  private static final Target CORE = Targets.named("vulkan-1.2");

  /** What the processor would write. */
  private static final class Generated extends DeclaredImage {
    Generated(Declaration spec, Target target) {
      super(spec.query(target));
    }

    Generated(State state) {
      super(state);
    }

    VkImageCreateInfo createInfo(MemoryStack stack, int... sizes) {
      return describe(stack, sizes);
    }

    VkImageViewCreateInfo view(MemoryStack stack, Format format) {
      return describeView(stack, 1, format, 0);
    }

    Generated withSamples(int samples) {
      return new Generated(stateWithSamples(samples));
    }
  }

  private static Declaration flat(Format... formats) {
    return Declaration.of("Image", ImageType.TYPE_2D, formats);
  }

  @Test
  void createInfoTakesWhatWasLeftOpenAndChecksIt() {
    Generated image =
        new Generated(
            flat(Format.R8_UNORM)
                .usage(ImageUsage.SAMPLED)
                .maxWidth(512)
                .height(32)
                .mipLevels(ImageSpec.FULL_CHAIN)
                .arrayLayers(ImageSpec.AT_RUN_TIME),
            CORE);
    try (MemoryStack stack = stackPush()) {
      VkImageCreateInfo info = image.createInfo(stack, 100, 3);

      assertThat(
              List.of(
                  info.extent().width(),
                  info.extent().height(),
                  info.mipLevels(),
                  info.arrayLayers()))
          .containsExactly(100, 32, 7, 3)
          .inOrder();
      assertThat(image.maxExtent().width()).isEqualTo(512);
      assertThat(
              assertThrows(UnsupportedImageException.class, () -> image.createInfo(stack, 513, 1)))
          .hasMessageThat()
          .contains("maxWidth = 512");
      assertThat(
              assertThrows(UnsupportedImageException.class, () -> image.createInfo(stack, 1, 257)))
          .hasMessageThat()
          .contains("arrayLayers = 257 is above the 256");
      assertThrows(UnsupportedImageException.class, () -> image.createInfo(stack, 0, 1));
      assertThrows(IllegalArgumentException.class, () -> image.createInfo(stack, -1, 1));
    }
  }

  @Test
  void queryThrowsWithTheBuildsExplanationAndFindGivesNothing() {
    Declaration depth = flat(Format.D24_UNORM_S8_UINT).usage(ImageUsage.DEPTH_STENCIL_ATTACHMENT);

    assertThat(assertThrows(UnsupportedImageException.class, () -> depth.query(CORE)))
        .hasMessageThat()
        .contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");
    assertThat(depth.find(CORE)).isNull();
    assertThat(assertThrows(IllegalArgumentException.class, () -> depth.chosen(Format.D16_UNORM)))
        .hasMessageThat()
        .contains("not for D16_UNORM");
  }

  @Test
  void anOptionalUsageIsTakenOnlyWhereItHolds() {
    Generated image =
        new Generated(
            flat(Format.R8G8B8A8_UNORM)
                .usage(ImageUsage.COLOR_ATTACHMENT)
                .optionalUsage(ImageUsage.SAMPLED, ImageUsage.STORAGE)
                .samples(8, 4, 1),
            CORE);

    assertThat(image.sampleCounts()).containsExactly(4, 1).inOrder();
    assertThat(image.usage()).containsExactly(ImageUsage.COLOR_ATTACHMENT, ImageUsage.SAMPLED);
    assertThat(image.withSamples(1).usage()).contains(ImageUsage.STORAGE);
    assertThrows(IllegalArgumentException.class, () -> image.withSamples(8));
  }

  @Test
  void anSrgbViewOfAStorageImageLeavesStorageOut() {
    Generated image =
        new Generated(
            flat(Format.R8G8B8A8_UNORM)
                .usage(ImageUsage.STORAGE, ImageUsage.SAMPLED)
                .flags(ImageFlag.MUTABLE_FORMAT),
            CORE);
    try (MemoryStack stack = stackPush()) {
      assertThat(
              VkImageViewUsageCreateInfo.create(image.view(stack, Format.R8G8B8A8_SRGB).pNext())
                  .usage())
          .isEqualTo(VK10.VK_IMAGE_USAGE_SAMPLED_BIT);
      assertThat(image.view(stack, Format.R8G8B8A8_UNORM).pNext()).isEqualTo(0);
      assertThrows(IllegalArgumentException.class, () -> image.view(stack, Format.R8_UNORM));
    }
  }

  @Test
  void layersOfACubeThatComeAtRunTimeMakeACubeArray() {
    Declaration spec =
        flat(Format.R8_UNORM)
            .usage(ImageUsage.SAMPLED)
            .flags(ImageFlag.CUBE_COMPATIBLE)
            .arrayLayers(ImageSpec.AT_RUN_TIME);
    Generated cubes = new Generated(spec, Targets.named("VP_KHR_roadmap_2022"));

    assertThat(cubes.requiredFeatures()).containsExactly("imageCubeArray");
    try (MemoryStack stack = stackPush()) {
      assertThat(cubes.createInfo(stack, 8, 8, 12).arrayLayers()).isEqualTo(12);
      assertThat(cubes.viewCreateInfo(stack, 1).viewType())
          .isEqualTo(VK10.VK_IMAGE_VIEW_TYPE_CUBE_ARRAY);
      assertThat(cubes.plan(new Extent(8, 8, 1), 1, 12).view().requiredFeatures())
          .containsExactly("imageCubeArray");
      // Part of a cube has no such view, but its plan has another.
      assertThrows(IllegalArgumentException.class, () -> cubes.createInfo(stack, 8, 8, 7));
      assertThat(cubes.plan(new Extent(8, 8, 1), 1, 7).view().createInfo(stack, 1).viewType())
          .isEqualTo(VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY);
      assertThat(new Generated(spec, CORE).viewCreateInfo(stack, 1).viewType())
          .isEqualTo(VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY);
    }
  }

  @Test
  void aPlanOfAnyImageKeepsToWhatItsSpecFixes() {
    ImageCapabilities image =
        new Generated(
            flat(Format.R8_UNORM)
                .usage(ImageUsage.SAMPLED)
                .maxWidth(64)
                .mipLevels(ImageSpec.FULL_CHAIN)
                .arrayLayers(4),
            CORE);

    assertThat(image.plan(new Extent(64, 8, 1), ImageSpec.FULL_CHAIN, 4).mipLevels()).isEqualTo(7);
    assertThat(image.plan(new Extent(64, 8, 1), 3, 4).extent(2)).isEqualTo(new Extent(16, 2, 1));
    assertThat(
            assertThrows(
                UnsupportedImageException.class, () -> image.plan(new Extent(64, 8, 1), 3, 5)))
        .hasMessageThat()
        .contains("arrayLayers = 5 is not the spec's arrayLayers = 4");
    assertThrows(UnsupportedImageException.class, () -> image.plan(new Extent(65, 8, 1), 3, 4));
    assertThrows(UnsupportedImageException.class, () -> image.plan(new Extent(64, 8, 2), 3, 4));
  }

  @Test
  void capabilitiesTellTheFormatsFeaturesAndTheUsageMask() {
    Generated floats =
        new Generated(
            flat(Format.R32_SFLOAT).usage(ImageUsage.SAMPLED).optionalUsage(ImageUsage.STORAGE),
            CORE);

    assertThat(floats.usageMask())
        .isEqualTo(VK10.VK_IMAGE_USAGE_SAMPLED_BIT | VK10.VK_IMAGE_USAGE_STORAGE_BIT);
    assertThat(floats.formatFeatures()).contains(FormatFeature.BLIT_DST);
    assertThat(floats.formatFeatures()).doesNotContain(FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);
  }

  @Test
  void theFeaturesAndExtensionsToEnableAreNamed() {
    Generated cubes =
        new Generated(
            flat(Format.R8_UNORM)
                .usage(ImageUsage.SAMPLED)
                .flags(ImageFlag.CUBE_COMPATIBLE)
                .arrayLayers(12),
            Targets.named("VP_KHR_roadmap_2022"));
    assertThat(cubes.requiredFeatures()).containsExactly("imageCubeArray");
    assertThat(cubes.requiredExtensions()).isEmpty();

    TestBed.SWIFTSHADER.select();
    try (Vulkan vulkan = Vulkan.open()) {
      Generated shared =
          new Generated(
              flat(Format.R8_UNORM)
                  .usage(ImageUsage.SAMPLED, ImageUsage.HOST_TRANSFER)
                  .externalHandle(ExternalHandle.OPAQUE_FD),
              vulkan.gpus().get(0));
      assertThat(shared.requiredFeatures()).containsExactly("hostImageCopy");
      assertThat(shared.requiredExtensions())
          .containsExactly("VK_EXT_host_image_copy", "VK_KHR_external_memory_fd");
    }
  }
}
