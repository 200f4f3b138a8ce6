package dev.imagespec.benchmarks;

import java.io.IOException;
import java.util.List;

/** Measures how much longer javac takes with the processor, and compares that with AutoValue. */
final class BuildTimes {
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
      times.add("copying alone", specs.withCopying());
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
    times.print("copying alone", "-proc:none");
    times.print("imagespec", "copying alone");
    times.print("AutoValue", "its -proc:none");
    targets.forEach(target -> times.print(target, "imagespec"));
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
