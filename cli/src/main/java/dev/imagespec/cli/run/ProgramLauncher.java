package dev.imagespec.cli.run;

import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDemands;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.process.AgentInjection;
import dev.imagespec.cli.run.process.LogTail;
import dev.imagespec.cli.run.process.ProcessTree;
import dev.imagespec.cli.run.search.RunEvidence.Ending;
import dev.imagespec.internal.observe.ObservedRun;
import dev.imagespec.internal.runrecord.RunFolder;
import dev.imagespec.internal.runrecord.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the user's command under the agent, one run at a time, and leaves no process behind. */
final class ProgramLauncher {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

  private final List<String> command;
  private final RunLimits limits;
  private final RunFiles files;
  private final BooleanSupplier stopRequested;
  private final AgentInjection agent;
  private @Nullable ProgramRun first;
  private int runs;

  ProgramLauncher(
      List<String> command, RunLimits limits, RunFiles files, BooleanSupplier stopRequested)
      throws IOException {
    this.command = command;
    this.limits = limits;
    this.files = files;
    this.stopRequested = stopRequested;
    agent = AgentInjection.unpackInto(files.scratch());
  }

  /**
   * Runs the program as a device, or on the real GPU if that is null.
   *
   * @param onProgress is told the time since the start, several times a second
   * @return null if the user stopped the run, which then tells nothing
   */
  @Nullable ProgramRun run(@Nullable RunDevice device, Consumer<Duration> onProgress)
      throws IOException, InterruptedException {
    int number = ++runs;
    RunFolder folder = new RunFolder(files.scratch().resolve("run-" + number));
    folder.create(device == null ? Map.of() : device.agentOptions());
    RunRecord record = new RunRecord(folder);
    Path log = files.log(number);

    ProcessTree program = ProcessTree.start(command, agent.variables(folder), log);
    Timeline timeline = new Timeline();
    OptionalInt exitCode = OptionalInt.empty();
    try {
      while (exitCode.isEmpty() && !timeline.isOver() && !stopRequested.getAsBoolean()) {
        exitCode = program.awaitExit(BETWEEN_LOOKS);
        record.readNewEvents();
        timeline.advance(record.observed());
        onProgress.accept(timeline.now);
      }
    } finally {
      program.end(record.livingProcesses());
    }
    if (stopRequested.getAsBoolean()) {
      return null;
    }
    record.readNewEvents();
    ProgramRun run =
        new ProgramRun(
            number,
            device,
            exitCode,
            timeline.now,
            timeline.lastImageAt,
            record.usedVulkan(),
            record.observed(),
            log,
            LogTail.read(log));
    if (first == null) {
      first = run;
      return run;
    }
    // A program that gave up after missing one of its device's formats might work on that device.
    List<String> missing = record.missingAlternatives();
    return missing.isEmpty() || RunDemands.ending(first, run) == Ending.NORMAL
        ? run
        : run.withNotice(missing.get(0));
  }

  /** The moments of one run that decide when it is ended. Each is the time since its start. */
  private final class Timeline {
    private final long startNanos = System.nanoTime();
    private Duration now = Duration.ZERO;
    private Duration lastImageAt = Duration.ZERO;
    private @Nullable Duration caughtUpAt;
    private int steps;

    void advance(ObservedRun observed) {
      now = Duration.ofNanos(System.nanoTime() - startNanos);
      if (countSteps(observed) > steps) {
        steps = countSteps(observed);
        lastImageAt = now;
      }
      if (caughtUpAt == null && first != null && steps >= countSteps(first.observed())) {
        caughtUpAt = now;
      }
    }

    /** The logical device counts as a step too, for a program that makes no image. */
    private static int countSteps(ObservedRun observed) {
      return (observed.enabled() == null ? 0 : 1) + observed.images().size();
    }

    boolean isOver() {
      Duration end = limits.endOf(first, caughtUpAt);
      return end != null && now.compareTo(end) >= 0;
    }
  }
}
