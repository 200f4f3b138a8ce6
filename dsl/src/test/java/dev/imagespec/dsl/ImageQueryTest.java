package dev.imagespec.dsl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.Compression;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.targets.Targets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lwjgl.system.MemoryStack;

/** The builder, on targets that need no driver. */
final class ImageQueryTest {
  private static final Target CORE = Targets.named("vulkan-1.2");
  private static final ImageQuery COLOR = Cases.COLOR;
  private static final VideoProfile DECODE = VideoProfile.decode(CodecProfile.H264_MAIN);

  static Stream<Arguments> malformed() {
    return Stream.of(
        Arguments.of("usage-requiredbitmask", ImageQuery.of(Format.R8_UNORM)),
        Arguments.of("tiling-02249", COLOR.tiling(ImageTiling.DRM_FORMAT_MODIFIER)),
        Arguments.of("tiling-02249", COLOR.drmModifier(0).tiling(ImageTiling.LINEAR)),
        Arguments.of("tiling-02313", COLOR.drmModifier(0).flags(ImageFlag.MUTABLE_FORMAT)),
        Arguments.of("sharingMode-02316", COLOR.drmModifier(0).sharedBy(1, 1)),
        Arguments.of("pNext-01868", COLOR.ask(Output.ANDROID_HARDWARE_BUFFER_USAGE)),
        Arguments.of("pNext-09004", COLOR.ask(Output.HOST_COPY)),
        Arguments.of("pNext-02627", COLOR.ask(Output.CUBIC_FILTER)),
        Arguments.of("pNext-02627", COLOR.viewType(ImageViewType.TYPE_3D)),
        Arguments.of("stencilUsage-requiredbitmask", Cases.STENCIL.stencilUsage()),
        Arguments.of(
            "stencilUsage-02539",
            Cases.STENCIL.stencilUsage(ImageUsage.TRANSIENT_ATTACHMENT, ImageUsage.SAMPLED)),
        Arguments.of("usage-requiredbitmask", COLOR.opticalFlow()),
        Arguments.of(
            "pProfiles-06813",
            Cases.VIDEO.videoProfiles(DECODE, VideoProfile.decode(CodecProfile.AV1_MAIN))),
        Arguments.of("pNext-06743", Cases.VIDEO.compression(Compression.fixedRate(4))),
        Arguments.of("flags-04738", COLOR.viewFormats(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB)),
        Arguments.of(
            "pNext-06722", COLOR.flags(ImageFlag.MUTABLE_FORMAT).viewFormats(Format.R8_UNORM)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("malformed")
  void aMalformedQueryThrowsWithItsVuid(String vuid, ImageQuery query) {
    UnsupportedImageException refusal =
        assertThrows(UnsupportedImageException.class, () -> query.on(CORE));

    assertThat(refusal).hasMessageThat().contains(vuid);
    assertThat(Verdict.of(refusal.findings())).isEqualTo(Verdict.INVALID);
  }

  @Test
  void aLinkGivenTwiceAndAnOutputNotAskedForAreClearExceptions() {
    assertThat(assertThrows(IllegalStateException.class, () -> COLOR.viewFormats().viewFormats()))
        .hasMessageThat()
        .contains("viewFormats is given twice");
    assertThat(
            assertThrows(
                IllegalStateException.class, () -> COLOR.on(CORE).output(Output.HOST_COPY)))
        .hasMessageThat()
        .contains("did not ask for it");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> VideoProfile.encode(CodecProfile.VP9_PROFILE_0)))
        .hasMessageThat()
        .contains("cannot encode");
    assertThat(assertThrows(IllegalArgumentException.class, () -> Compression.fixedRate()))
        .hasMessageThat()
        .contains("06748");
  }

  @Test
  void aQueryIsAValueThatItsMethodsLeaveAlone() {
    Format[] views = {Format.R8G8B8A8_UNORM};
    ImageQuery listed = COLOR.viewFormats(views);
    views[0] = Format.R8_UNORM;

    assertThat(listed).isEqualTo(COLOR.viewFormats(Format.R8G8B8A8_UNORM));
    assertThat(COLOR).isEqualTo(ImageQuery.of(Format.R8G8B8A8_UNORM).usage(ImageUsage.SAMPLED));
    assertThat(listed).isNotEqualTo(COLOR);
  }

  @Test
  void aProfileAnswersWithItsFloorOrUnproven() {
    QueryResult linear = COLOR.tiling(ImageTiling.LINEAR).on(CORE);

    assertThat(COLOR.on(CORE).properties())
        .isEqualTo(new ImageFormatProperties(new Extent(4096, 4096, 1), 13, 256, 5, 1L << 31));
    assertThat(linear.status()).isEqualTo(QueryStatus.UNPROVEN);
    assertThat(linear.findings().stream().map(Finding::field).toList()).contains(ImageField.TILING);
    assertThrows(UnsupportedImageException.class, linear::orElseThrow);
  }

  @Test
  void formatsAndSampleCountsAreChosenAsTheMandatoryTablesSay() {
    ImageQuery depth =
        ImageQuery.of(Format.D24_UNORM_S8_UINT).usage(ImageUsage.DEPTH_STENCIL_ATTACHMENT);
    ImageQuery color = COLOR.usage(ImageUsage.COLOR_ATTACHMENT);

    assertThat(depth.firstSupported(CORE, Format.D32_SFLOAT, Format.D16_UNORM))
        .hasValue(Format.D16_UNORM);
    assertThat(depth.firstSupported(CORE)).isEmpty();
    assertThat(
            ImageQuery.ofAnyFormat()
                .usage(ImageUsage.STORAGE)
                .features(FormatFeature.STORAGE_IMAGE_ATOMIC)
                .supportedFormats(CORE))
        .containsExactly(Format.R32_UINT, Format.R32_SINT);
    assertThat(ImageQuery.highestCommonSamples(CORE, color, depth.format(Format.D16_UNORM)))
        .isEqualTo(4);
    assertThat(ImageQuery.highestCommonSamples(CORE, color, color.usage(ImageUsage.STORAGE)))
        .isEqualTo(1);
  }

  @Test
  void aWholeImageIsCheckedWithFixes() {
    SizedImage large = COLOR.extent(8192, 64);

    assertThat(large.isSupportedOn(CORE)).isFalse();
    assertThat(large.check(CORE).get(0).fixes()).contains("width = 4096");
    assertThat(large.check(Targets.named("vulkan-1.4"))).isEmpty();
    assertThrows(IllegalArgumentException.class, () -> COLOR.extent(-1, 1));
  }

  @Test
  void anImageFromAConfigFileBecomesACreateInfo() {
    SizedImage image =
        ImageQuery.of(Format.fromName("VK_FORMAT_R8G8B8A8_UNORM"))
            .usage(ImageUsage.fromName("sampled"))
            .flags(ImageFlag.fromVk(8))
            .viewFormats(Format.fromVk(37), Format.fromVk(43))
            .extent(256, 64)
            .mipLevels(ImageSpec.FULL_CHAIN)
            .arrayLayers(3);
    try (MemoryStack stack = stackPush()) {
      assertThat(Chains.read(image.createInfo(stack, CORE).address()))
          .containsExactly(
              "VkImageCreateInfo{flags=8, imageType=1, format=37, extent={width=256, height=64, depth=1}, mipLevels=9, arrayLayers=3, samples=1, tiling=0, usage=4, sharingMode=0, queueFamilyIndexCount=0, pQueueFamilyIndices=null, initialLayout=0}",
              "VkImageFormatListCreateInfo{viewFormatCount=2, pViewFormats=[37, 43]}");
      assertThrows(UnsupportedImageException.class, () -> image.samples(4).createInfo(stack, CORE));
    }
  }

  @Test
  void queryLinksBecomeTheirCreationTwins() {
    ImageDescription image =
        ImageDescription.of(
            COLOR.externalHandle(ExternalHandle.DMA_BUF).drmModifier(7).sharedBy(0, 2).request(),
            ImageSize.of(1, 1, 1, 1, 1),
            1);
    try (MemoryStack stack = stackPush()) {
      List<String> chain = Chains.read(CreateInfoWriter.image(stack, image).address());

      assertThat(chain.get(0))
          .contains(
              "tiling=1000158000, usage=4, sharingMode=1, queueFamilyIndexCount=2, pQueueFamilyIndices=[0, 2]");
      assertThat(chain.subList(1, chain.size()))
          .containsExactly(
              "VkExternalMemoryImageCreateInfo{handleTypes=512}",
              "VkImageDrmFormatModifierListCreateInfoEXT{drmFormatModifierCount=1, pDrmFormatModifiers=[7]}");
    }
  }
}
