package dev.imagespec.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.device.Gpu;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * Measures the time for a program's first image, against creating a Vulkan instance in the same
 * JVM.
 */
final class StartTimes {
  @ImageSpec(
      format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT},
      usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT,
      samples = {4, 1})
  interface Depth {}

  private static final String FIRST = "Gpu.of, the first query and createInfo";
  private static final String INSTANCE = "LWJGL's instance";

  private StartTimes() {}

  static void run(int rounds) throws IOException {
    MeasuredRounds times = new MeasuredRounds("ms");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String game =
        CompilerWorkload.jars(
            "imagespec-(runtime|benchmarks).*|classes|lwjgl.*|jspecify.*|jackson-core.*");
    for (int round = 0; round < rounds; round++) {
      Process program =
          new ProcessBuilder(java, "-cp", game, MeasuredProgram.class.getName())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader lines = program.inputReader()) {
        times.add(INSTANCE, Long.parseLong(lines.readLine()) / 1e6);
        times.add(FIRST, Long.parseLong(lines.readLine()) / 1e6);
      }
    }
    times.print(FIRST, INSTANCE);
  }

  /**
   * Prints the nanoseconds for creating the instance, and then those for the first image. Loading
   * LWJGL's own native library counts for neither.
   */
  static final class MeasuredProgram {
    private MeasuredProgram() {}

    public static void main(String[] args) {
      try (MemoryStack stack = stackPush()) {
        PointerBuffer handle = stack.mallocPointer(1);
        long start = System.nanoTime();
        VkInstanceCreateInfo info =
            VkInstanceCreateInfo.calloc(stack)
                .sType$Default()
                .pApplicationInfo(
                    VkApplicationInfo.calloc(stack)
                        .sType$Default()
                        .apiVersion(VK10.VK_MAKE_API_VERSION(0, 1, 3, 0)));
        if (VK10.vkCreateInstance(info, null, handle) != VK10.VK_SUCCESS) {
          throw new IllegalStateException("no Vulkan 1.3 instance");
        }
        VkInstance instance = new VkInstance(handle.get(0), info);
        VK10.vkEnumeratePhysicalDevices(instance, stack.ints(1), handle);
        VkPhysicalDevice device = new VkPhysicalDevice(handle.get(0), instance);
        long created = System.nanoTime();
        StartTimes_DepthCapabilities.query(Gpu.of(device)).createInfo(stack, 1920, 1080);
        long end = System.nanoTime();
        System.out.println(created - start);
        System.out.println(end - created);
      }
    }
  }
}
