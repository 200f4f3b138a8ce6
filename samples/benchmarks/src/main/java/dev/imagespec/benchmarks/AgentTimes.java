package dev.imagespec.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Measures what the agent adds to a program: to a descriptor write, to the heap while objects come
 * and go, and to the CPU time of a short run. It needs a GPU and the agent's jar.
 */
final class AgentTimes {
  private static final Path AGENT = Path.of("../../agent/target/imagespec-agent.jar");
  private static final String PLAIN = "without the agent";

  private AgentTimes() {}

  static void run(int rounds) throws IOException, InterruptedException {
    List<String> agent =
        List.of(
            "-javaagent:" + AGENT,
            "-Dimagespec.targets=gpuinfo-desktop",
            "-Dimagespec.report=target/agent-report");
    String write = "a repeated descriptor write under the agent";
    String level = "the CPU time of a short run under the agent, with its report";
    MeasuredRounds writes = new MeasuredRounds("ns");
    MeasuredRounds levels = new MeasuredRounds("ms");
    for (int round = 0; round < rounds; round++) {
      writes.add(write, measure(agent, "writes").getOrDefault("nanoseconds", 0L));
      writes.add(PLAIN, measure(List.of(), "writes").getOrDefault("nanoseconds", 0L));
      levels.add(level, cpuTime(start(agent, "level")).toNanos() / 1e6);
      levels.add(PLAIN, cpuTime(start(List.of(), "level")).toNanos() / 1e6);
    }
    writes.print(write, PLAIN);
    levels.print(level, PLAIN);
    Map<String, Long> objects = measure(agent, "objects");
    System.out.printf(
        Locale.ROOT,
        "the heap grows by %,d bytes over a million views and samplers and %,d pipelines%n",
        objects.get("bytes"),
        objects.get("pipelines"));
  }

  private static Process start(List<String> options, String work) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add("-cp");
    command.add(CompilerWorkload.jars("imagespec-benchmarks.*|classes|lwjgl.*"));
    command.addAll(List.of(AgentWorkload.class.getName(), work));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static Map<String, Long> measure(List<String> options, String work)
      throws IOException, InterruptedException {
    Process program = start(options, work);
    Map<String, Long> figures = new HashMap<>();
    try (BufferedReader output = program.inputReader()) {
      output
          .lines()
          .map(line -> line.split(" ", 2))
          .forEach(words -> figures.put(words[0], Long.valueOf(words[1])));
    }
    requireSuccess(program);
    return figures;
  }

  /** The system forgets a process's CPU time when it ends, so this keeps the last reading. */
  private static Duration cpuTime(Process program) throws InterruptedException {
    Duration latest = Duration.ZERO;
    while (!program.waitFor(5, TimeUnit.MILLISECONDS)) {
      latest = program.info().totalCpuDuration().orElse(latest);
    }
    requireSuccess(program);
    return latest;
  }

  private static void requireSuccess(Process program) throws InterruptedException {
    if (program.waitFor() != 0) {
      throw new IllegalStateException(
          "the measured program failed; has "
              + AGENT.toAbsolutePath().normalize()
              + " been built?");
    }
  }
}
