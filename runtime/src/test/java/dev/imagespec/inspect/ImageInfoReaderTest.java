package dev.imagespec.inspect;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageViewType;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.LwjglMemory;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.createinfo.ViewInfoReader;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.query.ChromaSubsampling;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.Compression;
import dev.imagespec.query.PictureLayout;
import dev.imagespec.query.VideoContent;
import dev.imagespec.query.VideoDecodeUsage;
import dev.imagespec.query.VideoEncodeUsage;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.query.VideoTuning;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.KHRSwapchain;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VK14;
import org.lwjgl.vulkan.VkExternalMemoryImageCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageSwapchainCreateInfoKHR;
import org.lwjgl.vulkan.VkImageUsageFlags2CreateInfoKHR;

final class ImageInfoReaderTest {
  private final MemoryStack stack = stackPush();
  private final VkImageCreateInfo info = Infos.texture(stack);

  @AfterEach
  void pop() {
    stack.close();
  }

  private static ParsedImageInfo read(VkImageCreateInfo info) {
    return ImageInfoReader.read(LwjglMemory.INSTANCE, info.address());
  }

  private static void assertRoundTrip(ImageDescription image) {
    try (MemoryStack stack = stackPush()) {
      assertThat(read(CreateInfoWriter.image(stack, image)))
          .isEqualTo(new ParsedImageInfo(image.withoutDefaultView(), List.of()));
    }
  }

  private String onlyFault(Verdict verdict) {
    List<RuleFault> faults = read(info).faults();
    assertThat(faults.stream().map(RuleFault::verdict).toList()).containsExactly(verdict);
    return faults.get(0).reason() + " " + faults.get(0).vuid();
  }

  private VkImageFormatListCreateInfo formatList(int... formats) {
    return VkImageFormatListCreateInfo.calloc(stack)
        .sType$Default()
        .pViewFormats(stack.ints(formats));
  }

  @Test
  void everyRandomImageComesBackAsItWasWritten() {
    RandomImages images = new RandomImages(11, new FakeGpu(draft -> {}, request -> false).facts());
    for (int i = 0; i < 20_000; i++) {
      assertRoundTrip(images.next());
    }
  }

  @Test
  void everyLinkComesBackAsItWasWritten() {
    List<VideoProfile> profiles = new ArrayList<>();
    for (CodecProfile profile : CodecProfile.values()) {
      profiles.add(VideoProfile.decode(profile));
      if (profile.codec() != CodecProfile.Codec.VP9) {
        profiles.add(VideoProfile.encode(profile));
      }
    }
    profiles.add(VideoProfile.decode(CodecProfile.AV1_MAIN).withFilmGrain());
    profiles.add(
        VideoProfile.decode(CodecProfile.H264_HIGH)
            .withPictureLayout(PictureLayout.INTERLACED_SEPARATE_PLANES)
            .withUsage(VideoDecodeUsage.STREAMING)
            .withSampling(ChromaSubsampling.YUV_422, 10, 12));
    profiles.add(
        VideoProfile.encode(CodecProfile.H265_MAIN)
            .withSampling(ChromaSubsampling.MONOCHROME, 10, 10)
            .withUsage(VideoEncodeUsage.RECORDING)
            .withContent(VideoContent.DESKTOP)
            .withTuning(VideoTuning.LOSSLESS)
            .withRgbConversion());
    ImageDescription plain =
        Specs.image("format = R8_UNORM, usage = SAMPLED, width = 8, height = 8");
    ImageDescription all = plain;
    for (ChainLink link :
        List.of(
            new ChainLink.Video(profiles),
            new ChainLink.Modifier(0x0100_0000_0000_0002L),
            new ChainLink.StencilUsage(4, true),
            new ChainLink.StencilUsage(4, false),
            new ChainLink.CompressionControl(Compression.fixedRate(1, 24)),
            new ChainLink.OpticalFlow(1, false),
            new ChainLink.OpticalFlow(2, true),
            new ChainLink.WideMask(ImageField.USAGE),
            new ChainLink.WideMask(ImageField.FLAGS))) {
      all = all.with(all.request().with(link));
      assertRoundTrip(all);
    }
    for (Compression.Mode mode : Compression.Mode.values()) {
      if (mode != Compression.Mode.FIXED_RATE_EXPLICIT) {
        ChainLink link = new ChainLink.CompressionControl(Compression.of(mode));
        assertRoundTrip(plain.with(plain.request().with(link)));
      }
    }
  }

  @Test
  void everyRandomViewComesBackAsItWasWritten() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      ViewDescription view =
          new ViewDescription(
              one(ImageViewType.values(), random),
              one(Format.values(), random),
              random.nextInt(128),
              random.nextInt(16),
              random.nextInt(16) - 1,
              random.nextInt(16),
              random.nextInt(16) - 1,
              random.nextBoolean() ? OptionalLong.empty() : OptionalLong.of(random.nextInt(256)),
              Stream.generate(() -> one(ComponentSwizzle.values(), random)).limit(4).toList(),
              random.nextBoolean());
      long image = random.nextLong();
      try (MemoryStack frame = stackPush()) {
        long address =
            CreateInfoWriter.view(frame, image, view, view.converted() ? 9 : 0).address();
        assertThat(ViewInfoReader.read(LwjglMemory.INSTANCE, address))
            .isEqualTo(new ParsedViewInfo(view, List.of()));
        assertThat(ViewInfoReader.image(LwjglMemory.INSTANCE, address)).isEqualTo(image);
      }
    }
  }

  private static <T> T one(T[] items, Random random) {
    return items[random.nextInt(items.length)];
  }

  @Test
  void aChainOfLwjglStructsIsReadInItsOrder() {
    info.pNext(formatList(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB))
        .pNext(
            VkExternalMemoryImageCreateInfo.calloc(stack)
                .sType$Default()
                .handleTypes(VK11.VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT));
    assertThat(read(info).image().request().links())
        .containsExactly(
            new ChainLink.External(ExternalHandle.OPAQUE_FD),
            ChainLink.ViewFormats.of(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB))
        .inOrder();
  }

  @Test
  void aWideUsageReplacesTheNarrowOne() {
    info.pNext(VkImageUsageFlags2CreateInfoKHR.calloc(stack).sType$Default().usage(8).address());
    assertThat(read(info).image().request().usage()).isEqualTo(8);
  }

  @Test
  void anUnknownLinkIsNamedAndTheLinksBehindItAreRead() {
    info.pNext(formatList(VK_FORMAT_R8G8B8A8_UNORM))
        .pNext(VkImageSwapchainCreateInfoKHR.calloc(stack).sType$Default());
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("VkImageSwapchainCreateInfoKHR");
    assertThat(read(info).image().request().viewFormats()).containsExactly(Format.R8G8B8A8_UNORM);
  }

  @Test
  void anUnknownBitIsNamedAndTheOthersAreKept() {
    info.usage(info.usage() | 1 << 31);
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("0x80000000 of usage");
    assertThat(read(info).image().request().usage()).isEqualTo(4);
  }

  @Test
  void anImageOfOnlyUnknownUsagesIsNotBlamedForHavingNone() {
    assertThat(read(info.usage(1 << 31)).image()).isNull();
  }

  @Test
  void anUnknownFormatIsNamed() {
    info.format(1000999000);
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("VkFormat 1000999000");
  }

  @Test
  void twoHandleTypesAreNotProvedByOne() {
    info.pNext(VkExternalMemoryImageCreateInfo.calloc(stack).sType$Default().handleTypes(3));
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("OPAQUE_FD and OPAQUE_WIN32");
  }

  @Test
  void aNegativeCountIsNotTakenForOneOfTheConstantsOfASpec() {
    info.mipLevels(-2);
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("mipLevels = 4294967294");
    assertThat(read(info).image().mipLevels()).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void aChainThatRunsInACircleIsInvalid() {
    VkImageFormatListCreateInfo list = formatList(VK_FORMAT_R8G8B8A8_UNORM);
    info.pNext(list.pNext(list.address()).address());
    assertThat(onlyFault(Verdict.INVALID)).contains("VUID-VkImageCreateInfo-sType-unique");
  }

  @Test
  void aForgottenStructureTypeIsInvalid() {
    info.sType(0);
    assertThat(onlyFault(Verdict.INVALID)).contains("VUID-VkImageCreateInfo-sType-sType");
  }

  @Test
  void aLayoutThatNoVersionDefinesYetIsUnproven() {
    info.initialLayout(1999999000);
    assertThat(onlyFault(Verdict.UNPROVEN)).contains("initialLayout");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        VK11.VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
        VK12.VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL,
        VK13.VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
        VK14.VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ,
        KHRSwapchain.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR
      })
  void aLayoutThatNeedsABarrierIsInvalid(int layout) {
    info.initialLayout(layout);
    assertThat(onlyFault(Verdict.INVALID)).contains("VUID-VkImageCreateInfo-initialLayout-00993");
  }

  @Test
  void queueFamiliesAreReadOnlyForConcurrentSharingAndNeverFromNull() {
    info.queueFamilyIndexCount(2);
    assertThat(read(info).faults()).isEmpty();
    info.sharingMode(VK_SHARING_MODE_CONCURRENT);
    assertThat(onlyFault(Verdict.INVALID)).contains("VUID-VkImageCreateInfo-sharingMode-00941");
  }

  @Test
  void everyStructOfTheRegistryIsKnownByName() throws IOException {
    Matcher struct =
        Pattern.compile("name=\"(\\w+)\"[^>]*structextends=\"[^\"]*\\bVkImage(View)?CreateInfo\\b")
            .matcher(Files.readString(ProjectFiles.khronos("vk.xml")));
    StringBuilder named = new StringBuilder();
    long link = stack.ncalloc(8, 1, 64);
    long twin = stack.ncalloc(8, 1, 64);
    MemoryUtil.memPutAddress(link + 8, twin);
    info.pNext(link);
    for (int extension = 0; extension < 1000; extension++) {
      for (int offset = 0; offset < 20; offset++) {
        MemoryUtil.memPutInt(link, 1_000_000_000 + extension * 1000 + offset);
        MemoryUtil.memPutInt(twin, MemoryUtil.memGetInt(link));
        read(info).faults().forEach(fault -> named.append(fault.reason()));
      }
    }
    List<String> structs = struct.results().map(match -> match.group(1)).toList();
    assertThat(structs).contains("VkImageFormatListCreateInfo");
    for (String name : structs) {
      assertWithMessage(name).that(named.indexOf(name + " (sType")).isAtLeast(0);
    }
  }
}
