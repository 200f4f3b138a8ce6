package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageSubresourceRange;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkImageViewUsageCreateInfo;

/** Plans and the defaults of their views. */
final class PlanTest {
  private static final Target DESKTOP = Targets.named(BuiltInTargets.DEFAULT);
  private static final String SIZED =
      "format = R8G8B8A8_UNORM, usage = SAMPLED, width = 64, height = 64";
  private static final String SHADOWS =
      "format = D32_SFLOAT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, arrayLayers = 6";

  private static ImagePlan plan(Target target, String... members) {
    return ImagePlanner.plan(
        "image", Specs.image(SIZED, String.join(", ", members)), ResolvedTarget.from(target));
  }

  /** "TYPE aspects levels layers usage", where the usage is that of the link, or 0. */
  private static String describe(ViewPlan view) {
    try (MemoryStack stack = stackPush()) {
      VkImageViewCreateInfo info = view.createInfo(stack, 1);
      VkImageSubresourceRange range = info.subresourceRange();
      return ImageViewType.fromVk(info.viewType())
          + " "
          + ImageAspect.fromVk(range.aspectMask())
          + " "
          + range.baseMipLevel()
          + "+"
          + range.levelCount()
          + " "
          + range.baseArrayLayer()
          + "+"
          + range.layerCount()
          + " "
          + ImageUsage.fromVk(
              info.pNext() == 0 ? 0 : VkImageViewUsageCreateInfo.create(info.pNext()).usage());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mipLevels = 3                                                       | TYPE_2D [COLOR] 0+-1 0+-1 []
      arrayLayers = 6                                                     | TYPE_2D_ARRAY [COLOR] 0+-1 0+-1 []
      arrayLayers = 6, flags = CUBE_COMPATIBLE                            | TYPE_CUBE [COLOR] 0+-1 0+-1 []
      arrayLayers = 7, flags = CUBE_COMPATIBLE                            | TYPE_2D_ARRAY [COLOR] 0+-1 0+-1 []
      arrayLayers = 12, flags = CUBE_COMPATIBLE                           | TYPE_CUBE_ARRAY [COLOR] 0+-1 0+-1 []
      arrayLayers = 13, flags = CUBE_COMPATIBLE, viewTypes = TYPE_CUBE_ARRAY | TYPE_CUBE_ARRAY [COLOR] 0+-1 0+12 []
      arrayLayers = 12, flags = CUBE_COMPATIBLE, viewTypes = TYPE_CUBE    | TYPE_CUBE [COLOR] 0+-1 0+6 []
      arrayLayers = 4, viewTypes = {TYPE_2D, TYPE_2D_ARRAY}               | TYPE_2D [COLOR] 0+-1 0+1 []
      viewTypes = TYPE_2D_ARRAY                                           | TYPE_2D_ARRAY [COLOR] 0+-1 0+-1 []
      type = TYPE_3D, depth = 4                                           | TYPE_3D [COLOR] 0+-1 0+-1 []
      """)
  void theDefaultViewFollowsTheImageAndItsFirstViewType(String members, String view) {
    assertThat(describe(plan(DESKTOP, members).view())).isEqualTo(view);
  }

  @Test
  void oneFaceOfACubeIsFlatAndOneLayerOfAnArrayIsStillAnArray() {
    assertThat(
            describe(plan(DESKTOP, "arrayLayers = 6, flags = CUBE_COMPATIBLE").view().layers(2, 1)))
        .isEqualTo("TYPE_2D [COLOR] 0+-1 2+1 []");
    assertThat(
            describe(
                plan(DESKTOP, "arrayLayers = 6, mipLevels = 3").view().layers(2, 1).levels(1, 2)))
        .isEqualTo("TYPE_2D_ARRAY [COLOR] 1+2 2+1 []");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      arrayLayers = 6, flags = CUBE_COMPATIBLE                               | 2 | -1 | TYPE_2D_ARRAY
      arrayLayers = 18, flags = CUBE_COMPATIBLE                              | 6 | 6  | TYPE_CUBE
      arrayLayers = 18, flags = CUBE_COMPATIBLE                              | 6 | -1 | TYPE_CUBE_ARRAY
      arrayLayers = 4, viewTypes = {TYPE_2D, TYPE_2D_ARRAY}                  | 0 | 4  | TYPE_2D_ARRAY
      type = TYPE_3D, depth = 8, mipLevels = 2, flags = ARRAY_2D_COMPATIBLE  | 3 | 1  | TYPE_2D
      type = TYPE_3D, depth = 8, mipLevels = 2, flags = ARRAY_2D_COMPATIBLE  | 3 | -1 | TYPE_2D_ARRAY
      """)
  void aViewOfSomeLayersTakesATypeThatCanShowThem(
      String members, int base, int count, String type) {
    assertThat(describe(plan(Targets.named("vulkan-1.4"), members).view().layers(base, count)))
        .startsWith(type + " ");
  }

  @Test
  void aPlaneOrAStencilUsageDecidesTheRestOfItsView() {
    ResolvedTarget gpu = ResolvedTarget.single(new FakeGpu(draft -> {}, request -> false));

    assertThat(
            plan(
                    gpu,
                    "format = G8_B8R8_2PLANE_420_UNORM, flags = MUTABLE_FORMAT, viewFormats = {R8_UINT, R8G8_UINT}")
                .view()
                .aspects(ImageAspect.PLANE_1)
                .toString())
        .contains("R8G8_UINT, PLANE_1");
    assertThat(
            describe(
                plan(
                        gpu,
                        "format = D32_SFLOAT_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT, stencilUsage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}")
                    .view()
                    .usage(ImageUsage.SAMPLED)))
        .isEqualTo("TYPE_2D [STENCIL] 0+-1 0+-1 [SAMPLED]");
  }

  @Test
  void settersNeverThrowAndCreateInfoDoes() {
    ViewPlan view =
        plan(DESKTOP)
            .view()
            .levels(-7, Integer.MAX_VALUE)
            .layers(Integer.MAX_VALUE, Integer.MIN_VALUE)
            .format(Format.UNDEFINED)
            .aspects()
            .usage();

    assertThat(view.check().stream().map(Finding::field).toList())
        .containsExactly(
            ImageField.MIP_LEVELS,
            ImageField.ARRAY_LAYERS,
            ImageField.FORMAT,
            ImageField.ASPECTS,
            ImageField.USAGE);
    assertThat(assertThrows(UnsupportedImageException.class, () -> describe(view)).findings())
        .isEqualTo(view.check());
  }

  @Test
  void aDepthAndStencilImageHasAViewOfEachAspectAndOfBoth() {
    ViewPlan view =
        plan(DESKTOP, "format = D32_SFLOAT_S8_UINT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}")
            .view();

    assertThat(describe(view)).isEqualTo("TYPE_2D [DEPTH] 0+-1 0+-1 []");
    assertThat(describe(view.aspects(ImageAspect.STENCIL)))
        .isEqualTo("TYPE_2D [STENCIL] 0+-1 0+-1 []");
    assertThat(describe(view.usage(ImageUsage.DEPTH_STENCIL_ATTACHMENT)))
        .isEqualTo("TYPE_2D [DEPTH, STENCIL] 0+-1 0+-1 [DEPTH_STENCIL_ATTACHMENT]");
  }

  @Test
  void whereMetalCannotRenderToLayersAnAttachmentHasOneLayer() {
    DeviceFactsBuilder old =
        ResolvedTarget.from(Targets.named("reference-gpus:name=Apple M3"))
            .devices()
            .get(0)
            .facts()
            .toBuilder();
    old.limits.put(DeviceLimit.FRAMEBUFFER_LAYERS, 1);
    Target target = ResolvedTarget.single(ProfileDevice.fromStated(old));

    assertThat(assertThrows(UnsupportedImageException.class, () -> plan(target, SHADOWS)))
        .hasMessageThat()
        .contains("arrayLayers = 6 is above the 1 guaranteed for an attachment");
  }

  @Test
  void aSwizzleNeedsItsFeatureOnAPortabilityDeviceAlone() {
    Function<String, ViewPlan> swizzled =
        name ->
            plan(Targets.named("reference-gpus:name=" + name))
                .view()
                .swizzle(
                    ComponentSwizzle.R,
                    ComponentSwizzle.R,
                    ComponentSwizzle.R,
                    ComponentSwizzle.ONE);

    assertThat(swizzled.apply("Graphics 6000").check().get(0).reason())
        .contains("imageViewFormatSwizzle");
    assertThat(swizzled.apply("Apple M3").requiredFeatures())
        .containsExactly("imageViewFormatSwizzle");
    assertThat(swizzled.apply("GTX 1060").requiredFeatures()).isEmpty();
    assertThat(
            swizzled
                .apply("Graphics 6000")
                .swizzle(
                    ComponentSwizzle.R,
                    ComponentSwizzle.G,
                    ComponentSwizzle.IDENTITY,
                    ComponentSwizzle.A)
                .check())
        .isEmpty();
  }

  /** Each size is worked out by hand from the formats' tables. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format = R8G8B8A8_UNORM, width = 5, height = 3, mipLevels = 3, arrayLayers = 2 | 144 | [0, 120, 136]
      format = BC1_RGB_UNORM_BLOCK, width = 9, height = 5, mipLevels = FULL_CHAIN    | 72  | [0, 48, 56, 64]
      format = ASTC_10x6_SRGB_BLOCK, width = 21, height = 13                         | 144 | [0]
      format = R16_SFLOAT, type = TYPE_3D, width = 4, height = 2, depth = 3, mipLevels = 2 | 52 | [0, 48]
      format = D16_UNORM_S8_UINT, width = 3, height = 3, mipLevels = 2               | 37  | [0, 20, 32, 36]
      format = D24_UNORM_S8_UINT, width = 2, height = 2                              | 20  | [0, 16]
      format = G8_B8R8_2PLANE_420_UNORM, width = 6, height = 2                       | 18  | [0, 12]
      format = G16_B16_R16_3PLANE_422_UNORM, width = 6, height = 2                   | 48  | [0, 24, 36]
      format = G8B8G8R8_422_UNORM, width = 6, height = 3                             | 36  | [0]
      format = R8_UNORM, flags = CORNER_SAMPLED, width = 5, height = 2, mipLevels = FULL_CHAIN | 20 | [0, 10, 16]
      format = R32G32B32A32_SFLOAT, width = 8192, height = 8192, arrayLayers = 4     | 4294967296 | [0]
      """)
  void texelsArePackedLevelByLevel(String members, long bytes, String offsets) {
    ImagePlan plan =
        plan(ResolvedTarget.single(new FakeGpu(draft -> {}, request -> false)), members);

    assertThat(plan.byteSize()).isEqualTo(bytes);
    try (MemoryStack stack = stackPush()) {
      assertThat(
              plan.copyRegions(stack).stream()
                  .map(VkBufferImageCopy::bufferOffset)
                  .toList()
                  .toString())
          .isEqualTo(offsets);
    }
  }

  @Test
  void aMultisampledImageHasASizeButNoCopies() {
    ImagePlan plan = plan(DESKTOP, "usage = COLOR_ATTACHMENT, samples = 4");

    assertThat(plan.byteSize()).isEqualTo(64 * 64 * 4 * 4);
    try (MemoryStack stack = stackPush()) {
      assertThrows(IllegalStateException.class, () -> plan.copyRegions(stack));
    }
  }

  @Test
  void plansOfOneImageAreEqualHoweverItsLevelsWereSaid() {
    assertThat(plan(DESKTOP, "mipLevels = FULL_CHAIN")).isEqualTo(plan(DESKTOP, "mipLevels = 7"));
    assertThat(plan(DESKTOP, "mipLevels = 6")).isNotEqualTo(plan(DESKTOP, "mipLevels = 7"));
  }
}
