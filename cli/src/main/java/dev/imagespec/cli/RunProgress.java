package dev.imagespec.cli;

import dev.imagespec.cli.run.ProgramSearch;
import dev.imagespec.cli.run.output.RunResult;
import dev.imagespec.cli.run.output.RunResultText;
import java.time.Duration;

/** Prints a line for each finished run. A terminal also shows the run that is going on. */
final class RunProgress implements ProgramSearch.Progress, AutoCloseable {
  /** A line that wrapped could not be overwritten, so it must fit into 80 columns. */
  private static final int LONGEST_NAME = 28;

  private final ResultPrinter printer;
  private final ProgressLine line = new ProgressLine("Running", "devices decided");

  RunProgress(ResultPrinter printer) {
    this.printer = printer;
  }

  @Override
  public void onRunning(int run, String device, Duration time, int decidedDevices, int devices) {
    String name =
        device.length() > LONGEST_NAME ? device.substring(0, LONGEST_NAME - 3) + "..." : device;
    line.show(
        "run " + run + (run == 1 ? " on " : " as ") + name + ", " + time.toSeconds() + " s",
        decidedDevices,
        devices);
  }

  @Override
  public void onFinished(RunResult.Run run) {
    line.close();
    printer.note(RunResultText.describe(run));
  }

  @Override
  public void close() {
    line.close();
  }
}
