package dev.imagespec.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Measures {@code imagespec run} and the simulation on {@link DepthFallbackGame}. */
final class RunTimes {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String COMMAND = "../../cli/target/imagespec.jar";
  private static final String AGENT = "-javaagent:../../agent/target/imagespec-agent.jar";
  private static final Pattern RUN_LINE = Pattern.compile("(?m)^run \\d+ ");

  private static final String WHOLE = "imagespec run on gpuinfo-pc";
  private static final String BARE = "as many runs without the agent";
  private static final String SIMULATED = "a frame as a simulated device";
  private static final String OBSERVED = "a frame under the plain agent";

  private RunTimes() {}

  static void run(int rounds) throws IOException, InterruptedException {
    MeasuredRounds times = new MeasuredRounds("ms");
    MeasuredRounds frames = new MeasuredRounds("ns");
    long runs = 0;
    for (int round = 0; round < rounds; round++) {
      List<String> search =
          new ArrayList<>(List.of(JAVA, "-jar", COMMAND, "run", "--targets", "gpuinfo-pc"));
      search.addAll(List.of("--report", "target/run-report", "--"));
      search.addAll(game(5));
      long start = System.nanoTime();
      runs = RUN_LINE.matcher(execute(search)).results().count();
      long searched = System.nanoTime();
      for (int run = 0; run < runs; run++) {
        execute(game(5));
      }
      times.add(WHOLE, (searched - start) / 1e6);
      times.add(BARE, (System.nanoTime() - searched) / 1e6);

      frames.add(OBSERVED, frameNanos(game(4, AGENT)));
      frames.add(
          SIMULATED,
          frameNanos(game(4, AGENT, "-Dimagespec.simulate=gpuinfo-windows:name=radeon")));
    }
    System.out.println(
        "A list of three depth formats is decided for gpuinfo-pc in " + runs + " runs");
    times.print(WHOLE, BARE);
    frames.print(SIMULATED, OBSERVED);
  }

  private static List<String> game(int seconds, String... jvmOptions) {
    List<String> words = new ArrayList<>(List.of(JAVA));
    words.addAll(List.of(jvmOptions));
    words.addAll(List.of("-cp", CompilerWorkload.jars("imagespec-benchmarks.*|classes|lwjgl.*")));
    words.addAll(List.of(DepthFallbackGame.class.getName(), String.valueOf(seconds)));
    return words;
  }

  private static double frameNanos(List<String> game) throws IOException, InterruptedException {
    return Long.parseLong(
        execute(game).lines().filter(line -> line.matches("\\d+")).findFirst().orElseThrow());
  }

  /** Returns all that a command printed. It must succeed, so every device must be covered. */
  private static String execute(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed:\n" + output);
    }
    return output;
  }
}
