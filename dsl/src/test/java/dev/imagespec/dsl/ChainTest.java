package dev.imagespec.dsl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What reaches the native function, and what becomes of all that it can give back. */
final class ChainTest {
  private static OwnedInstance instance;

  @BeforeEach
  void open() {
    TestBed.MOCK.select();
    instance = OwnedInstance.open();
  }

  @AfterEach
  void close() {
    if (instance != null) {
      instance.close();
    }
  }

  private static QueryResult run(ImageQuery query, NativeDouble.Query function) {
    try (NativeDouble gpu = new NativeDouble(instance.gpus().get(0), function)) {
      return query.on(gpu.target);
    }
  }

  private static List<String> sent(ImageQuery query) {
    List<String> chain = new ArrayList<>();
    run(
        query,
        (device, info, out) -> {
          chain.addAll(Chains.read(info));
          return 0;
        });
    return chain;
  }

  @ParameterizedTest
  @MethodSource("dev.imagespec.dsl.Cases#inputs")
  void eachLinkArrivesWithEveryMember(Cases.Input input) {
    assertThat(sent(input.query()).stream().skip(1).toList()).containsExactly(input.toString());
  }

  @Test
  void theHeadHoldsTheQueryAndLinksFollowInOrder() {
    ImageQuery query =
        Cases.COLOR
            .type(ImageType.TYPE_3D)
            .tiling(ImageTiling.LINEAR)
            .flags(ImageFlag.ALIAS)
            .externalHandle(ExternalHandle.OPAQUE_FD)
            .viewFormats(Format.R8G8B8A8_UNORM);

    assertThat(sent(query))
        .containsExactly(
            "VkPhysicalDeviceImageFormatInfo2{format=37, type=2, tiling=1, usage=4, flags=1024}",
            "VkPhysicalDeviceExternalImageFormatInfo{handleType=1}",
            "VkImageFormatListCreateInfo{viewFormatCount=1, pViewFormats=[37]}")
        .inOrder();
  }

  @ParameterizedTest
  @MethodSource("dev.imagespec.dsl.Cases#outputs")
  void eachOutputIsBroughtAndReadAsAValue(Cases.Out out) {
    String name = out.output().vkName().replace("VkNativeBufferUsageOHOS", "sType 1000452000");
    QueryResult result =
        run(
            out.query(),
            (device, info, properties) -> {
              Chains.structs(properties).stream()
                  .filter(at -> Chains.name(at).equals(name))
                  .forEach(out.driver()::accept);
              return 0;
            });

    assertThat(result.output(out.output())).isEqualTo(out.value());
  }

  @Test
  void propertiesMirrorTheStructWithUnsignedValuesKeptPositive() {
    QueryResult result =
        run(
            Cases.COLOR,
            (device, info, out) -> {
              long at = out + VkImageFormatProperties2.IMAGEFORMATPROPERTIES;
              VkExtent3D.create(at + VkImageFormatProperties.MAXEXTENT).set(-1, 2, 3);
              MemoryUtil.memPutInt(at + VkImageFormatProperties.MAXMIPLEVELS, 4);
              MemoryUtil.memPutInt(at + VkImageFormatProperties.MAXARRAYLAYERS, 5);
              MemoryUtil.memPutInt(at + VkImageFormatProperties.SAMPLECOUNTS, 7);
              MemoryUtil.memPutLong(at + VkImageFormatProperties.MAXRESOURCESIZE, 1L << 40);
              return 0;
            });

    assertThat(result.properties())
        .isEqualTo(
            new ImageFormatProperties(new Extent(Integer.MAX_VALUE, 2, 3), 4, 5, 7, 1L << 40));
  }

  @ParameterizedTest
  @CsvSource({
    "-11, FORMAT_NOT_SUPPORTED",
    "-1000023000, IMAGE_USAGE_NOT_SUPPORTED",
    "-1000023001, VIDEO_PICTURE_LAYOUT_NOT_SUPPORTED",
    "-1000023002, VIDEO_PROFILE_OPERATION_NOT_SUPPORTED",
    "-1000023003, VIDEO_PROFILE_FORMAT_NOT_SUPPORTED",
    "-1000023004, VIDEO_PROFILE_CODEC_NOT_SUPPORTED"
  })
  void eachRefusalIsAStatusWithZerosWhateverTheDriverWrote(int code, QueryStatus status) {
    NativeDouble.Query refuse =
        (device, info, out) -> {
          MemoryUtil.memSet(
              out + VkImageFormatProperties2.IMAGEFORMATPROPERTIES,
              7,
              VkImageFormatProperties.SIZEOF);
          return code;
        };
    try (NativeDouble gpu = new NativeDouble(instance.gpus().get(0), refuse)) {
      QueryResult result =
          Cases.VIDEO.videoProfiles(VideoProfile.decode(CodecProfile.H264_MAIN)).on(gpu.target);

      assertThat(result.status()).isEqualTo(status);
      assertThat(result.properties()).isEqualTo(ImageFormatProperties.ZERO);
      assertThat(result.explain()).startsWith("[Unsupported]");
      assertThat(
              assertThrows(
                  IllegalStateException.class, () -> result.output(Output.YCBCR_DESCRIPTOR_COUNT)))
          .hasMessageThat()
          .contains(status.name());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-1, VK_ERROR_OUT_OF_HOST_MEMORY",
    "-2, VK_ERROR_OUT_OF_DEVICE_MEMORY",
    "-13, VK_ERROR_UNKNOWN",
    "-1000011001, VK_ERROR_VALIDATION_FAILED",
    "-4, VK_ERROR_DEVICE_LOST",
    "5, VkResult 5",
    "-77, VkResult -77"
  })
  void anyOtherCodeIsAnExceptionThatNamesIt(int code, String name) {
    int top = MemoryStack.stackGet().getPointer();
    VulkanException failure =
        assertThrows(VulkanException.class, () -> run(Cases.COLOR, (device, info, out) -> code));

    assertThat(failure).hasMessageThat().endsWith(name);
    assertThat(failure.result()).isEqualTo(code);
    assertThat(MemoryStack.stackGet().getPointer()).isEqualTo(top);
  }

  @Test
  void tenThousandViewFormatsOrVideoProfilesFitInMemory() {
    Format[] views =
        IntStream.range(0, 10_000)
            .mapToObj(i -> i % 2 == 0 ? Format.R8G8B8A8_UNORM : Format.R32_UINT)
            .toArray(Format[]::new);
    VideoProfile[] profiles =
        Collections.nCopies(10_000, VideoProfile.encode(CodecProfile.AV1_MAIN))
            .toArray(new VideoProfile[0]);

    assertThat(sent(Cases.COLOR.flags(ImageFlag.MUTABLE_FORMAT).viewFormats(views)).get(1))
        .endsWith("pViewFormats=[37, 98]}");
    assertThat(sent(Cases.VIDEO.videoProfiles(profiles)).get(1)).contains("profileCount=10000");
  }

  @Test
  void theCasesCoverBothListsOfTheRegistry() throws Exception {
    NodeList types =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(ProjectFiles.khronos("vk.xml").toFile())
            .getElementsByTagName("type");

    assertThat(extending(types, "VkPhysicalDeviceImageFormatInfo2"))
        .containsExactlyElementsIn(Cases.inputs().map(Cases.Input::struct).distinct().toList());
    assertThat(extending(types, "VkImageFormatProperties2"))
        .containsExactlyElementsIn(Cases.outputs().map(o -> o.output().vkName()).toList());
  }

  private static List<String> extending(NodeList types, String head) {
    return IntStream.range(0, types.getLength())
        .mapToObj(i -> (Element) types.item(i))
        .filter(type -> List.of(type.getAttribute("structextends").split(",", -1)).contains(head))
        .map(type -> type.getAttribute("name"))
        .toList();
  }
}
