package dev.imagespec.benchmarks;

import dev.imagespec.inspect.ImageInspector;
import dev.imagespec.targets.Targets;
import java.nio.IntBuffer;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.lwjgl.BufferUtils;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Measures the time that {@code ImageInspector.observe} adds to creating an image. It needs no GPU.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgsAppend = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"})
public class ObserveBenchmark {
  private final ImageInspector inspector =
      ImageInspector.of(Targets.named("gpuinfo-desktop"))
          .ignore("D24_UNORM_S8_UINT")
          .ignore("R8G8B8A8_UNORM:viewFormats");
  private final VkImageCreateInfo texture =
      image(VK10.VK_FORMAT_R8G8B8A8_UNORM, VK10.VK_IMAGE_USAGE_SAMPLED_BIT);
  private final VkImageCreateInfo depth =
      image(VK10.VK_FORMAT_D24_UNORM_S8_UINT, VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);

  // These are fields because a struct does not keep the buffers that it points to from being freed.
  private final IntBuffer formats =
      BufferUtils.createIntBuffer(2)
          .put(0, VK10.VK_FORMAT_R8G8B8A8_UNORM)
          .put(1, VK10.VK_FORMAT_R8G8B8A8_SRGB);
  private final VkImageFormatListCreateInfo list =
      VkImageFormatListCreateInfo.create().sType$Default().pViewFormats(formats);
  private final VkImageCreateInfo linked =
      image(VK10.VK_FORMAT_R8G8B8A8_UNORM, VK10.VK_IMAGE_USAGE_SAMPLED_BIT)
          .flags(VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
          .pNext(list);
  private final VkImageViewCreateInfo view =
      VkImageViewCreateInfo.create()
          .sType$Default()
          .viewType(VK10.VK_IMAGE_VIEW_TYPE_2D)
          .format(VK10.VK_FORMAT_R8G8B8A8_UNORM)
          .subresourceRange(range -> range.set(VK10.VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1));
  private int step;

  static void run() throws RunnerException {
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(ObserveBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      Statistics times = result.getPrimaryResult().getStatistics();
      System.out.printf(
          Locale.ROOT,
          "%8.0f ns (%.0f to %.0f)  observe, %s%n",
          times.getPercentile(50),
          times.getMin(),
          times.getMax(),
          result.getPrimaryResult().getLabel());
    }
  }

  private static VkImageCreateInfo image(int format, int usage) {
    return VkImageCreateInfo.create()
        .sType$Default()
        .imageType(VK10.VK_IMAGE_TYPE_2D)
        .format(format)
        .usage(usage)
        .extent(extent -> extent.set(1920, 1080, 1))
        .mipLevels(1)
        .arrayLayers(1)
        .samples(1);
  }

  @Benchmark
  public void repeatedImage() {
    inspector.observe(texture);
  }

  @Benchmark
  public void repeatedImageWithALink() {
    inspector.observe(linked);
  }

  /**
   * Imitates resizing a window: every call has a new size of an image that part of the fleet lacks.
   */
  @Benchmark
  public void newSizeOfAKnownProblem() {
    step++;
    depth.extent().set(1 + step % 2000, 1 + step / 2000 % 2000, 1);
    inspector.observe(depth);
  }

  /** Imitates resizing an image that passes on the whole fleet, and making a new view each time. */
  @Benchmark
  public void newSizeWithAView() {
    step++;
    texture.extent().set(1 + step % 2000, 1 + step / 2000 % 2000, 1);
    inspector.observe(texture, view);
  }
}
