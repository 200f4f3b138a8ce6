package dev.imagespec.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.dsl.ImageQuery;
import dev.imagespec.dsl.QueryResult;
import dev.imagespec.dsl.SizedImage;
import dev.imagespec.targets.Targets;
import java.util.concurrent.TimeUnit;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkExternalImageFormatProperties;
import org.lwjgl.vulkan.VkExternalMemoryProperties;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties2;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceExternalImageFormatInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceImageFormatInfo2;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Measures queries through imagespec against the same queries written with LWJGL alone. The LWJGL
 * versions build no result object.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 200, timeUnit = TimeUnit.MILLISECONDS)
// The heap is touched in advance, because one page fault can take longer than a hundred queries.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"})
public class QueryBenchmark {
  private final Vulkan vulkan = Vulkan.open();
  private final Gpu owned = vulkan.gpus().get(0);
  private final VkPhysicalDevice device = owned.physicalDevice();
  private final Gpu gpu = Gpu.of(device);
  private final Target profile = Targets.named("VP_LUNARG_desktop_baseline_2024");
  private final ImageQuery query =
      ImageQuery.of(Format.R8G8B8A8_UNORM).usage(ImageUsage.SAMPLED, ImageUsage.COLOR_ATTACHMENT);
  private final SizedImage image = query.extent(1920, 1080);

  @Setup
  public void requireSupport() {
    prepared().orElseThrow();
    twoLinks().orElseThrow();
    if (!profileCheck()) {
      throw new IllegalStateException(image.check(profile).toString());
    }
  }

  @TearDown
  public void close() {
    vulkan.close();
  }

  @Benchmark
  public QueryResult prepared() {
    return query.on(gpu);
  }

  /** A GPU from {@link Vulkan#open} also checks in each query that its instance is still open. */
  @Benchmark
  public QueryResult preparedOnOwnedInstance() {
    return query.on(owned);
  }

  @Benchmark
  public QueryResult twoLinks() {
    return ImageQuery.of(Format.R8G8B8A8_UNORM)
        .usage(ImageUsage.SAMPLED, ImageUsage.COLOR_ATTACHMENT)
        .flags(ImageFlag.MUTABLE_FORMAT)
        .viewFormats(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB)
        .externalHandle(ExternalHandle.OPAQUE_FD)
        .on(gpu);
  }

  @Benchmark
  public boolean profileCheck() {
    return image.isSupportedOn(profile);
  }

  @Benchmark
  public void lwjgl(Blackhole sink) {
    try (MemoryStack stack = stackPush()) {
      ask(info(stack), VkImageFormatProperties2.calloc(stack).sType$Default(), sink);
    }
  }

  @Benchmark
  public void twoLinksLwjgl(Blackhole sink) {
    try (MemoryStack stack = stackPush()) {
      VkPhysicalDeviceImageFormatInfo2 info =
          info(stack)
              .flags(VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
              .pNext(
                  VkImageFormatListCreateInfo.calloc(stack)
                      .sType$Default()
                      .pViewFormats(
                          stack.ints(VK10.VK_FORMAT_R8G8B8A8_UNORM, VK10.VK_FORMAT_R8G8B8A8_SRGB)))
              .pNext(
                  VkPhysicalDeviceExternalImageFormatInfo.calloc(stack)
                      .sType$Default()
                      .handleType(VK11.VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT));
      VkExternalImageFormatProperties external =
          VkExternalImageFormatProperties.calloc(stack).sType$Default();
      ask(info, VkImageFormatProperties2.calloc(stack).sType$Default().pNext(external), sink);
      VkExternalMemoryProperties memory = external.externalMemoryProperties();
      sink.consume(
          memory.externalMemoryFeatures()
              + memory.compatibleHandleTypes()
              + memory.exportFromImportedHandleTypes());
    }
  }

  private static VkPhysicalDeviceImageFormatInfo2 info(MemoryStack stack) {
    return VkPhysicalDeviceImageFormatInfo2.calloc(stack)
        .sType$Default()
        .format(VK10.VK_FORMAT_R8G8B8A8_UNORM)
        .type(VK10.VK_IMAGE_TYPE_2D)
        .tiling(VK10.VK_IMAGE_TILING_OPTIMAL)
        .usage(VK10.VK_IMAGE_USAGE_SAMPLED_BIT | VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
  }

  private void ask(
      VkPhysicalDeviceImageFormatInfo2 info, VkImageFormatProperties2 out, Blackhole sink) {
    int result = VK11.vkGetPhysicalDeviceImageFormatProperties2(device, info, out);
    VkImageFormatProperties p = out.imageFormatProperties();
    VkExtent3D extent = p.maxExtent();
    sink.consume(
        p.maxResourceSize()
            + result
            + extent.width()
            + extent.height()
            + extent.depth()
            + p.maxMipLevels()
            + p.maxArrayLayers()
            + p.sampleCounts());
  }
}
