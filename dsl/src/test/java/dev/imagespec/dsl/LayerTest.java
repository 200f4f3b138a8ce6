package dev.imagespec.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.VulkanException;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.QueryEntryPoint;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageFormatProperties;

/** Queries under the validation layer, on the mock driver and on the real ones. */
final class LayerTest {
  private static final String PROPERTIES_2 = "VK_KHR_get_physical_device_properties2";

  private static Map<String, ImageQuery> everyStruct() {
    Map<String, ImageQuery> queries = new LinkedHashMap<>();
    Cases.inputs().forEach(input -> queries.put(input.toString(), input.query()));
    Cases.outputs().forEach(out -> queries.put(out.toString(), out.query()));
    return queries;
  }

  @Test
  void everyChainThatTheMockDriverKnowsPassesTheLayer() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.MOCK, 4)) {
      Gpu gpu = Gpu.of(layer.physicalDevice());
      List<String> notAsked = new ArrayList<>();
      everyStruct()
          .forEach(
              (name, query) -> {
                if (query.on(gpu).status() == QueryStatus.EXTENSION_MISSING) {
                  notAsked.add(name);
                }
                assertWithMessage(name).that(layer.takeErrors()).isEmpty();
              });

      assertThat(notAsked)
          .containsExactly("VkAndroidHardwareBufferUsageANDROID", "VkNativeBufferUsageOHOS");
    }
  }

  @Test
  void theLayerDoesSeeTheseQueries() {
    try (ValidatedInstance layer = new ValidatedInstance(TestBed.MOCK, 4)) {
      DriverDevice unchecked = DriverDevice.wrap(layer.physicalDevice());

      assertThrows(
          VulkanException.class,
          () -> unchecked.answer(Cases.COLOR.tiling(ImageTiling.DRM_FORMAT_MODIFIER).request()));
      assertThat(layer.takeErrors().toString()).contains("tiling-02249");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void whatADriverLacksNeverReachesItAndIsNamed(TestBed bed) {
    try (ValidatedInstance layer = new ValidatedInstance(bed, 3)) {
      Gpu gpu = Gpu.of(layer.physicalDevice());
      everyStruct().values().forEach(query -> query.on(gpu).explain());

      assertThat(layer.takeErrors()).isEmpty();
      Map.of(
              Cases.COLOR.drmModifier(0), "VK_EXT_image_drm_format_modifier",
              Cases.COLOR.usage(ImageUsage.FRAGMENT_DENSITY_MAP), "VK_EXT_fragment_density_map",
              Cases.COLOR.flags(ImageFlag.CORNER_SAMPLED), "VK_NV_corner_sampled_image",
              Cases.COLOR.format(Format.PVRTC1_2BPP_UNORM_BLOCK), "VK_IMG_format_pvrtc",
              Cases.COLOR.ask(Output.LOD_GATHER), "VK_AMD_texture_gather_bias_lod")
          .forEach(
              (query, extension) -> {
                assertThat(query.on(gpu).status()).isEqualTo(QueryStatus.EXTENSION_MISSING);
                assertThat(query.on(gpu).explain()).contains(extension);
              });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LAVAPIPE, 3, CORE KHR VULKAN_1_0",
    "SWIFTSHADER, 3, CORE KHR VULKAN_1_0",
    "LAVAPIPE, 0, KHR VULKAN_1_0",
    "SWIFTSHADER, 0, KHR VULKAN_1_0"
  })
  void theEntryPointsOfAnInstanceGiveLwjglsAnswer(TestBed bed, int minor, String expected) {
    try (ValidatedInstance layer = new ValidatedInstance(bed, minor, PROPERTIES_2)) {
      DriverDevice driver = DriverDevice.wrap(layer.physicalDevice());

      assertThat(driver.entryPoints().stream().map(Enum::name).collect(Collectors.joining(" ")))
          .isEqualTo(expected);
      for (QueryEntryPoint entry : driver.entryPoints()) {
        assertAnswersAsLwjgl(layer, ResolvedTarget.single(driver.through(entry)));
      }
      assertThat(
              Cases.COLOR
                  .viewFormats(Format.R8G8B8A8_UNORM)
                  .on(ResolvedTarget.single(driver))
                  .isSupported())
          .isTrue();
      assertThat(
              Cases.COLOR
                  .drmModifier(0)
                  .on(ResolvedTarget.single(driver.through(QueryEntryPoint.VULKAN_1_0)))
                  .explain())
          .contains(
              driver.facts().hasExtension("VK_EXT_image_drm_format_modifier")
                  ? "tiling-02248"
                  : "VK_EXT_image_drm_format_modifier");
      assertThat(layer.takeErrors()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(TestBed.class)
  void aBareVulkan10InstanceRefusesChainsAndDrmTiling(TestBed bed) {
    try (ValidatedInstance layer = new ValidatedInstance(bed, 0)) {
      Gpu gpu = Gpu.of(layer.physicalDevice());
      QueryResult chained = Cases.COLOR.viewFormats(Format.R8G8B8A8_UNORM).on(gpu);

      assertAnswersAsLwjgl(layer, gpu);
      assertThat(chained.status()).isEqualTo(QueryStatus.EXTENSION_MISSING);
      assertThat(chained.explain()).contains(PROPERTIES_2);
      assertThat(Cases.COLOR.drmModifier(0).on(gpu).explain())
          .contains("VK_EXT_image_drm_format_modifier");
      assertThat(layer.takeErrors()).isEmpty();
    }
  }

  private static void assertAnswersAsLwjgl(ValidatedInstance layer, Target target) {
    for (int format = 1; format <= VK10.VK_FORMAT_ASTC_12x12_SRGB_BLOCK; format++) {
      for (int usage = 1; usage <= 32; usage *= 2) {
        int type = (format + usage) % 3;
        try (MemoryStack stack = stackPush()) {
          VkImageFormatProperties direct = VkImageFormatProperties.calloc(stack);
          int code =
              VK10.vkGetPhysicalDeviceImageFormatProperties(
                  layer.physicalDevice(), format, type, format % 2, usage, 8, direct);
          QueryResult result =
              ImageQuery.of(Format.fromVk(format))
                  .type(ImageType.fromVk(type))
                  .tiling(ImageTiling.fromVk(format % 2))
                  .usage(ImageUsage.fromVk(usage))
                  .flags(ImageFlag.fromVk(8))
                  .on(target);

          assertThat(result.isSupported()).isEqualTo(code == 0);
          assertThat(result.properties()).isEqualTo(DriverTest.value(direct));
        }
      }
    }
  }
}
