package dev.imagespec.cli.run.output;

import dev.imagespec.cli.run.search.DeviceOutcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * All that the runs of a program have shown.
 *
 * @param command the program's command line, as a shell takes it
 */
public record RunResult(String command, List<TargetResult> targets, List<Run> runs) {
  /**
   * One run of the program.
   *
   * @param number 1 for the run on the real GPU
   * @param repeat the JVM arguments with which the agent simulates its device; empty for the first
   */
  public record Run(
      int number, String device, DeviceOutcome outcome, String repeat, Duration time, Path log) {}

  /** Whether the program reaches the share of every target. */
  public boolean passes() {
    return targets.stream().allMatch(TargetResult::passes);
  }
}
