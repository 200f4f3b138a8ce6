package dev.imagespec.benchmarks;

import java.io.IOException;
import java.util.List;

/**
 * Measures how much longer javac takes with the processor than plain javac takes for the same
 * sources and generated classes. There are two goals: one spec takes at most 1.2 times as long, and
 * for 1,000 specs the ratio is below that of AutoValue with as many classes of its own.
 */
final class BuildTimes {
  private static final double GOAL_FOR_ONE_SPEC = 1.2;

  private BuildTimes() {}

  static void againstJavac(int count, int rounds, boolean local)
      throws IOException, InterruptedException {
    CompilerWorkload specs = CompilerWorkload.specs(count);
    CompilerWorkload values = CompilerWorkload.autoValues(count);
    List<String> targets =
        count == 1
            ? List.of()
            : local ? List.of("reference-gpus", "local") : List.of("reference-gpus");
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = 0; round < rounds; round++) {
      for (String target : targets) {
        times.add(target, specs.withProcessor("-Aimagespec.targets=" + target));
      }
      times.add("imagespec", specs.withProcessor());
      times.add("-proc:none", specs.withoutProcessor());
      times.add("AutoValue", values.withProcessor());
      times.add("its -proc:none", values.withoutProcessor());
    }
    System.out.println(
        "javac, "
            + count
            + " spec(s); the longest generated class has "
            + specs.longestGeneratedClass()
            + " lines");
    times.print("imagespec", "-proc:none");
    times.print("AutoValue", "its -proc:none");
    targets.forEach(target -> times.print(target, "imagespec"));
    double ratio = times.medianRatio("imagespec", "-proc:none");
    boolean met =
        count == 1
            ? ratio <= GOAL_FOR_ONE_SPEC
            : ratio < times.medianRatio("AutoValue", "its -proc:none");
    System.out.println(
        "The goal, "
            + (count == 1 ? "at most " + GOAL_FOR_ONE_SPEC + "x" : "less than AutoValue's ratio")
            + (met ? ", is met." : ", is missed."));
  }

  /**
   * Measures what a swapchain adds, which is mostly the loading of the fleets and their surfaces.
   */
  static void swapchain(int rounds) throws IOException, InterruptedException {
    CompilerWorkload swapchain = CompilerWorkload.oneSwapchain();
    CompilerWorkload image = CompilerWorkload.specs(1);
    String fleet = "-Aimagespec.targets=gpuinfo-pc:share=99";
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = 0; round < rounds; round++) {
      times.add("a swapchain", swapchain.withProcessor());
      times.add("an image", image.withProcessor());
      times.add("a swapchain on gpuinfo-pc", swapchain.withProcessor(fleet));
      times.add("an image on gpuinfo-pc", image.withProcessor(fleet));
    }
    times.print("a swapchain", "an image");
    times.print("a swapchain on gpuinfo-pc", "an image on gpuinfo-pc");
  }

  /** Measures how the build time grows from 1,000 specs to 10,000. */
  static void scaling() throws IOException, InterruptedException {
    CompilerWorkload thousand = CompilerWorkload.specs(1000);
    CompilerWorkload tenThousand = CompilerWorkload.specs(10_000);
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = 0; round < 3; round++) {
      times.add("10,000 specs in a 1 GiB heap", tenThousand.withProcessor());
      times.add("1,000 specs", thousand.withProcessor());
    }
    times.print("10,000 specs in a 1 GiB heap", "1,000 specs");
  }
}
