package dev.imagespec.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.imagespec.VulkanException;
import dev.imagespec.device.Vulkan;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks whose names its one argument lists, with commas, and prints their results.
 */
public final class Benchmarks {
  private static final int JMH_ROUNDS = 7;

  private Benchmarks() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    boolean hasGpu = printMachine();
    for (String name : args[0].split(",", -1)) {
      switch (name) {
        case "one" -> BuildTimes.againstJavac(1, 21, false);
        case "thousand" -> BuildTimes.againstJavac(1000, 7, hasGpu);
        case "swapchain" -> BuildTimes.swapchain(11);
        case "scale" -> BuildTimes.scaling();
        case "fleets" -> FleetTimes.run(5);
        case "ksp" -> KspTimes.run(3);
        case "report" -> ReportTimes.run();
        case "textures" -> TextureTimes.run();
        case "sizes" -> TextureSizeTimes.run(10_000, 7);
        case "observe" -> ObserveBenchmark.run();
        case "query" -> {
          if (hasGpu) {
            measureQueries();
          }
        }
        case "agent" -> {
          if (hasGpu) {
            AgentTimes.run(5);
          }
        }
        case "run" -> {
          if (hasGpu) {
            RunTimes.run(5);
          }
        }
        case "start" -> {
          if (hasGpu) {
            StartTimes.run(21);
          }
        }
        default ->
            throw new IllegalArgumentException(
                "no benchmark '"
                    + name
                    + "'; use one, thousand, swapchain, scale, fleets, ksp, report, textures, sizes, observe, query, start, agent or run");
      }
    }
  }

  /** Prints the JVM and the GPU that the figures come from, and returns whether there is a GPU. */
  private static boolean printMachine() {
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    try (Vulkan vulkan = Vulkan.open()) {
      System.out.println("GPU: " + vulkan.gpus().get(0).name());
      return true;
    } catch (VulkanException e) {
      System.out.println("The benchmarks that need a GPU are left out: " + e.getMessage());
      return false;
    }
  }

  /**
   * Runs every query benchmark once in each round, so that a slow period of the machine affects
   * both sides of a ratio.
   */
  private static void measureQueries() throws RunnerException {
    MeasuredRounds times = new MeasuredRounds("ns");
    Map<String, Double> allocated = new TreeMap<>();
    for (int round = 0; round < JMH_ROUNDS; round++) {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(QueryBenchmark.class.getName())
                      .addProfiler(GCProfiler.class)
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .run()) {
        String name = result.getPrimaryResult().getLabel();
        times.add(name, result.getPrimaryResult().getScore());
        allocated.put(
            name,
            requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
      }
    }
    times.print("prepared", "lwjgl");
    times.print("preparedOnOwnedInstance", "lwjgl");
    times.print("twoLinks", "twoLinksLwjgl");
    times.print("profileCheck", "lwjgl");
    allocated.forEach(
        (name, bytes) -> System.out.printf(Locale.ROOT, "%s allocates %.0f bytes%n", name, bytes));
  }
}
