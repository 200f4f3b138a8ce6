package dev.imagespec.benchmarks;

import dev.imagespec.Format;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Measures targets with thousands of devices: a build on the fleets, and loading a folder of viewer
 * reports.
 */
final class FleetTimes {
  private static final String FLEETS = "gpuinfo-desktop,gpuinfo-android";
  private static final int REPORTS = 5_000;

  /** Images that every device of the fleets supports. */
  private static final List<String> SPECS =
      List.of(
          "format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT}, usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT, samples = {4, 1}",
          "format = Format.R8G8B8A8_SRGB, usage = {ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST}, mipLevels = ImageSpec.FULL_CHAIN",
          "format = Format.R16G16B16A16_SFLOAT, usage = {ImageUsage.COLOR_ATTACHMENT, ImageUsage.SAMPLED}, optionalUsage = ImageUsage.STORAGE",
          "format = {Format.BC7_SRGB_BLOCK, Format.ASTC_4x4_SRGB_BLOCK, Format.R8G8B8A8_SRGB}, usage = ImageUsage.SAMPLED, features = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR",
          "format = Format.R8G8B8A8_UNORM, usage = {ImageUsage.STORAGE, ImageUsage.SAMPLED}, arrayLayers = 4");

  private FleetTimes() {}

  static void run(int rounds) throws IOException, InterruptedException {
    measureBuilds(rounds);
    measureFolderLoading();
  }

  private static void measureBuilds(int rounds) throws IOException, InterruptedException {
    CompilerWorkload specs = CompilerWorkload.specs(0);
    for (int i = 0; i < 1000; i++) {
      Files.writeString(
          specs.folder().resolve("src/Fleet" + i + ".java"),
          "package game; import dev.imagespec.*; @ImageSpec(%s, maxWidth = %d, maxHeight = 1024) interface Fleet%d {}"
              .formatted(SPECS.get(i % SPECS.size()), 1024 + i, i));
    }
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = 0; round < rounds; round++) {
      times.add(FLEETS, specs.withProcessor("-Aimagespec.targets=" + FLEETS));
      times.add("the default target", specs.withProcessor());
    }
    System.out.println("javac, 1000 spec(s)");
    times.print(FLEETS, "the default target");
  }

  /**
   * Loads reports whose formats all differ, so that no two share any data. That needs most memory.
   */
  private static void measureFolderLoading() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target", "workloads", "reports"));
    Random random = new Random(1);
    for (int i = 0; i < REPORTS; i++) {
      Files.writeString(folder.resolve(i + ".json"), randomReport(i, random));
    }
    Process load =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                FleetTimes.class.getName(),
                folder.toString())
            .inheritIO()
            .start();
    if (load.waitFor() != 0) {
      throw new IOException("loading " + folder + " failed");
    }
  }

  private static String randomReport(int number, Random random) {
    StringJoiner formats = new StringJoiner(",");
    for (Format format : Format.values()) {
      formats.add(
          "[%d,{'linearTilingFeatures':%d,'optimalTilingFeatures':%d}]"
              .formatted(format.vkValue(), random.nextInt(1 << 16), random.nextInt(1 << 16)));
    }
    StringJoiner extensions = new StringJoiner(",");
    for (int i = 0; i < 200; i++) {
      extensions.add("{'extensionName':'VK_EXT_number_" + random.nextInt(400) + "'}");
    }
    return "{'environment':{'name':'windows','reportversion':'4.0'},'extensions':[%s],'formats':[%s],'properties':{'apiVersion':4206592,'deviceName':'GPU %d','limits':{'maxImageDimension2D':16384}}}"
        .formatted(extensions, formats, number)
        .replace('\'', '"');
  }

  /** Loads a folder and prints the time and memory used. This runs in a JVM with a small heap. */
  public static void main(String[] args) {
    long start = System.nanoTime();
    Object target = Targets.load(Path.of(args[0]));
    long millis = (System.nanoTime() - start) / 1_000_000;
    System.gc();
    Runtime jvm = Runtime.getRuntime();
    System.out.printf(
        "the folder '%s' loads in %d ms and keeps %d of %d MiB%n",
        target, millis, (jvm.totalMemory() - jvm.freeMemory()) >> 20, jvm.maxMemory() >> 20);
  }
}
