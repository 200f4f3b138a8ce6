package dev.imagespec.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.DrmModifier;
import dev.imagespec.query.ExternalMemory;
import dev.imagespec.query.HostCopy;
import dev.imagespec.query.OpticalFlowUsage;
import dev.imagespec.query.Output;
import dev.imagespec.testbed.DriverQuirk;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.MemoryUtil.MemoryAllocationReport;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkExternalImageFormatProperties;
import org.lwjgl.vulkan.VkExternalMemoryProperties;
import org.lwjgl.vulkan.VkHostImageCopyDevicePerformanceQuery;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.lwjgl.vulkan.VkImageStencilUsageCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceExternalImageFormatInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceImageFormatInfo2;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionImageFormatProperties;

/** Links against direct LWJGL calls, and a GPU's life among threads. */
final class DriverTest {
  static ImageFormatProperties value(VkImageFormatProperties p) {
    return new ImageFormatProperties(
        new Extent(p.maxExtent().width(), p.maxExtent().height(), p.maxExtent().depth()),
        p.maxMipLevels(),
        p.maxArrayLayers(),
        p.sampleCounts(),
        p.maxResourceSize());
  }

  /** Runs a query both ways, and returns our result once the two agree. */
  private static QueryResult compare(Gpu gpu, ImageQuery query, long input, long output) {
    try (MemoryStack stack = stackPush()) {
      FormatQuery r = query.request();
      VkPhysicalDeviceImageFormatInfo2 info =
          VkPhysicalDeviceImageFormatInfo2.calloc(stack)
              .sType$Default()
              .pNext(input)
              .format(r.format().vkValue())
              .type(1)
              .tiling(0)
              .usage((int) r.usage())
              .flags((int) r.flags());
      VkImageFormatProperties2 direct =
          VkImageFormatProperties2.calloc(stack).sType$Default().pNext(output);
      int code = VK11.vkGetPhysicalDeviceImageFormatProperties2(gpu.physicalDevice(), info, direct);
      QueryResult result = query.on(gpu);

      assertThat(result.isSupported()).isEqualTo(code == 0);
      assertThat(result.properties())
          .isEqualTo(
              code == 0 ? value(direct.imageFormatProperties()) : ImageFormatProperties.ZERO);
      return result;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void externalMemoryFormatListsAndStencilUsageAnswerAsThroughLwjgl(TestBed bed) {
    bed.select();
    try (Vulkan vulkan = Vulkan.open();
        MemoryStack stack = stackPush()) {
      Gpu gpu = vulkan.gpus().get(0);
      VkExternalImageFormatProperties out =
          VkExternalImageFormatProperties.calloc(stack).sType$Default();
      ExternalMemory memory =
          compare(
                  gpu,
                  Cases.COLOR.externalHandle(ExternalHandle.OPAQUE_FD),
                  VkPhysicalDeviceExternalImageFormatInfo.calloc(stack)
                      .sType$Default()
                      .handleType(1)
                      .address(),
                  out.address())
              .output(Output.EXTERNAL_MEMORY);
      VkExternalMemoryProperties direct = out.externalMemoryProperties();

      assertThat(
              (memory.dedicatedOnly() ? 1 : 0)
                  | (memory.exportable() ? 2 : 0)
                  | (memory.importable() ? 4 : 0))
          .isEqualTo(direct.externalMemoryFeatures());
      assertThat(VulkanBit.toVk(memory.compatibleHandles()))
          .isEqualTo(direct.compatibleHandleTypes());
      assertThat(VulkanBit.toVk(memory.exportFromImported()))
          .isEqualTo(direct.exportFromImportedHandleTypes());
      compare(
          gpu,
          Cases.COLOR
              .flags(ImageFlag.MUTABLE_FORMAT)
              .viewFormats(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB),
          VkImageFormatListCreateInfo.calloc(stack)
              .sType$Default()
              .pViewFormats(stack.ints(37, 43))
              .address(),
          0);
      for (int usage : new int[] {32, 32 | 4, 32 | 8}) {
        compare(
            gpu,
            Cases.STENCIL.stencilUsage(ImageUsage.fromVk(usage).toArray(new ImageUsage[0])),
            VkImageStencilUsageCreateInfo.calloc(stack)
                .sType$Default()
                .stencilUsage(usage)
                .address(),
            0);
      }
    }
  }

  /** lavapipe 22.3 has neither. */
  @Test
  void ycbcrAndHostCopyAnswerAsThroughLwjgl() {
    TestBed.SWIFTSHADER.select();
    try (Vulkan vulkan = Vulkan.open();
        MemoryStack stack = stackPush()) {
      Gpu gpu = vulkan.gpus().get(0);
      VkSamplerYcbcrConversionImageFormatProperties ycbcr =
          VkSamplerYcbcrConversionImageFormatProperties.calloc(stack).sType$Default();
      VkHostImageCopyDevicePerformanceQuery host =
          VkHostImageCopyDevicePerformanceQuery.calloc(stack).sType$Default();

      assertThat(
              compare(gpu, Cases.VIDEO, 0, ycbcr.address()).output(Output.YCBCR_DESCRIPTOR_COUNT))
          .isEqualTo(ycbcr.combinedImageSamplerDescriptorCount());
      assertThat(ycbcr.combinedImageSamplerDescriptorCount()).isAtLeast(1);
      assertThat(
              compare(gpu, Cases.COLOR.usage(ImageUsage.HOST_TRANSFER), 0, host.address())
                  .output(Output.HOST_COPY))
          .isEqualTo(new HostCopy(host.optimalDeviceAccess(), host.identicalMemoryLayout()));
    }
  }

  @Test
  void aFormatsDrmModifiersAreTheDriversAndDecideItsFeatures() throws IOException {
    TestBed.apply(DriverQuirk.MODIFIERS.environment(TestBed.MOCK));
    try (Vulkan vulkan = Vulkan.open()) {
      Gpu gpu = vulkan.gpus().get(0);
      ImageQuery blitted = Cases.COLOR.features(FormatFeature.BLIT_SRC);

      assertThat(gpu.drmModifiers(Format.R8G8B8A8_UNORM))
          .containsExactly(
              new DrmModifier(0, 1, Set.of(FormatFeature.SAMPLED_IMAGE)),
              new DrmModifier(
                  1L << 56,
                  2,
                  Set.of(
                      FormatFeature.SAMPLED_IMAGE,
                      FormatFeature.BLIT_SRC,
                      FormatFeature.HOST_IMAGE_TRANSFER)));
      assertThat(blitted.drmModifier(1L << 56).on(gpu).isSupported()).isTrue();
      assertThat(blitted.drmModifier(0).on(gpu).explain()).contains("BLIT_SRC");
    }
  }

  private static long allocatedBytes() {
    AtomicLong total = new AtomicLong();
    MemoryAllocationReport report = (address, bytes, thread, name, trace) -> total.addAndGet(bytes);
    MemoryUtil.memReport(report);
    return total.get();
  }

  @Test
  void eightThreadsAndAMillionQueriesGiveTheSameAnswersAndLeakNothing() throws Exception {
    TestBed.SWIFTSHADER.select();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (Vulkan vulkan = Vulkan.open()) {
      Gpu gpu = vulkan.gpus().get(0);
      List<ImageQuery> queries =
          Arrays.stream(Format.values())
              .skip(1)
              .flatMap(
                  format ->
                      Stream.of(
                          Cases.COLOR.format(format),
                          Cases.COLOR
                              .format(format)
                              .usage(ImageUsage.HOST_TRANSFER)
                              .externalHandle(ExternalHandle.OPAQUE_FD)))
              .toList();
      List<QueryResult> expected = queries.stream().map(q -> q.on(gpu)).toList();
      long before = allocatedBytes();
      ByteBuffer probe = MemoryUtil.memAlloc(64);
      assertWithMessage("the debug allocator is on").that(allocatedBytes()).isEqualTo(before + 64);
      MemoryUtil.memFree(probe);

      Callable<Long> work =
          () ->
              new Random(Thread.currentThread().getName().hashCode())
                  .ints(125_000, 0, queries.size())
                  .filter(i -> queries.get(i).on(gpu).equals(expected.get(i)))
                  .count();
      for (Future<Long> same : threads.invokeAll(Collections.nCopies(8, work))) {
        assertThat(same.get()).isEqualTo(125_000);
      }
      assertThat(allocatedBytes()).isEqualTo(before);
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void closingUnderRunningQueriesMakesEachOfThemThrow() throws Exception {
    TestBed.LAVAPIPE.select();
    Vulkan vulkan = Vulkan.open();
    Gpu gpu = vulkan.gpus().get(0);
    QueryResult refused =
        ImageQuery.of(Format.BC1_RGB_UNORM_BLOCK).usage(ImageUsage.COLOR_ATTACHMENT).on(gpu);
    CountDownLatch running = new CountDownLatch(4);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Callable<Void> forever =
        () -> {
          running.countDown();
          while (true) {
            Cases.COLOR.on(gpu);
          }
        };
    List<Future<Void>> workers = Stream.generate(() -> threads.submit(forever)).limit(4).toList();
    running.await();

    vulkan.close();
    vulkan.close();

    threads.shutdown();
    for (Future<Void> worker : workers) {
      assertThat(assertThrows(ExecutionException.class, worker::get))
          .hasCauseThat()
          .hasMessageThat()
          .contains("closed");
    }
    assertThrows(IllegalStateException.class, gpu::physicalDevice);
    assertThat(
            assertThrows(
                IllegalStateException.class,
                () -> Cases.COLOR.opticalFlow(OpticalFlowUsage.INPUT).on(gpu)))
        .hasMessageThat()
        .contains("closed");
    assertThat(refused.explain())
        .contains("BC1_RGB_UNORM_BLOCK is not supported as a COLOR_ATTACHMENT");
  }
}
