package dev.imagespec.cli;

import dev.imagespec.cli.run.ProgramSearch;
import dev.imagespec.cli.run.ProgramSearch.FirstRunFailure;
import dev.imagespec.cli.run.RunLimits;
import dev.imagespec.cli.run.RunReport;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.output.RunResult;
import dev.imagespec.cli.run.output.RunResultJson;
import dev.imagespec.cli.run.output.RunResultText;
import dev.imagespec.cli.run.process.ShellWords;
import dev.imagespec.cli.run.process.StopSignal;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.observe.ObservedSource;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommand that runs a program as the devices of some targets. */
@Command(
    name = "run",
    customSynopsis = "imagespec run [OPTIONS] -- COMMAND...",
    description = {
      "Runs a program as other GPUs, and finds the share of the targets on which it works.",
      "The first run is on the real GPU. Each further run stands for a group of devices."
    },
    exitCodeList = {
      "0:the program reaches the share of every target",
      "1:it misses a share",
      "2:bad input, or a first run that fails or never uses Vulkan"
    },
    footer = {
      "  imagespec run --targets gpuinfo-pc:share=99 -- java -jar game.jar --benchmark",
      "  imagespec run --seconds 20 --report build/imagespec -- ./gradlew run"
    })
final class RunCommand implements Callable<Integer> {
  private static final String DEFAULT_TARGET = "gpuinfo-pc";

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "What starts the program, with its arguments.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = {"--targets", "--target"},
      paramLabel = "LIST",
      description =
          "Built-in names, files or folders, with commas between them (default "
              + DEFAULT_TARGET
              + "). A fleet or a folder takes options, such as :share=99.")
  private List<String> lists = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Run the program at most this often (default 20).")
  private int runs = 20;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "End each run after this time, for a program that does not end by itself.")
  private @Nullable Integer seconds;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "A run that takes longer has hung (default: three times the first run, plus 30).")
  private @Nullable Integer timeout;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Write the report, ObservedImages.java and the logs into this folder.")
  private @Nullable Path report;

  @Mixin private ResultPrinter printer = new ResultPrinter();

  @Override
  public Integer call() throws IOException, InterruptedException {
    // If this command fails or is killed, an earlier report must not pass for its result.
    replaceReport("imagespec run did not finish.");
    try (StopSignal stop = new StopSignal()) {
      return search(stop);
    } catch (IllegalArgumentException badInput) {
      replaceReport(String.valueOf(badInput.getMessage()));
      throw badInput;
    }
  }

  private int search(StopSignal stop) throws IOException, InterruptedException {
    RunLimits limits = limits();
    RunTargets targets = resolveTargets();
    RunReport found;
    try (RunProgress progress = new RunProgress(printer)) {
      found =
          new ProgramSearch(command, targets, limits, progress).search(report, stop::wasReceived);
    } catch (FirstRunFailure failure) {
      printer.note("imagespec: " + failure.getMessage());
      failure.output().forEach(line -> printer.note("  | " + line));
      replaceReport(failure.getMessage() + "\n" + String.join("\n", failure.output()));
      return Main.BAD_INPUT;
    }
    RunResult result = found.result();
    printer.note("");
    printer.result(RunResultText.lines(result), json -> RunResultJson.write(json, result));
    if (report != null) {
      writeReport(found, report);
    }
    return result.passes() ? Main.PASSED : Main.FAILED;
  }

  private RunLimits limits() {
    if (seconds != null && timeout != null) {
      throw new IllegalArgumentException(
          "--seconds already ends every run, so leave out --timeout");
    }
    return new RunLimits(
        positive("--runs", runs),
        seconds == null ? null : Duration.ofSeconds(positive("--seconds", seconds)),
        timeout == null ? null : Duration.ofSeconds(positive("--timeout", timeout)));
  }

  private static int positive(String option, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(option + " must be at least 1, but is " + value);
    }
    return value;
  }

  private RunTargets resolveTargets() {
    TargetResolver resolver;
    RunTargets targets;
    try (ProgressLine progress = new ProgressLine("Reading targets", "files")) {
      resolver =
          new TargetResolver(
              Path.of(""),
              RunCommand::noLocalGpu,
              (folder, done, total) -> progress.show(done, total));
      targets = new RunTargets(resolver, lists.isEmpty() ? List.of(DEFAULT_TARGET) : lists);
    }
    resolver.takeNotes().forEach(note -> printer.note("note: " + note));
    return targets;
  }

  private static List<Device> noLocalGpu() {
    throw new IllegalArgumentException(
        "the first run is always on this machine's GPU, so leave out the target 'local'");
  }

  private void writeReport(RunReport found, Path folder) {
    String targets;
    try {
      targets = found.write(folder);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
    Path source = folder.resolve(ObservedSource.FILE);
    printer.note("");
    printer.note("The report is " + folder.resolve(ImageReport.HTML));
    printer.note(
        targets.isEmpty()
            ? source + " has the images, but they pass together on no device of the targets"
            : source + " compiles with " + ShellWords.quote("-Aimagespec.targets=" + targets));
  }

  private void replaceReport(String problem) {
    if (report != null) {
      try {
        new ImageReport().write(Files.createDirectories(report), List.of(problem));
      } catch (IOException e) {
        throw cannotWrite(report, e);
      }
    }
  }

  private static IllegalArgumentException cannotWrite(Path folder, IOException cause) {
    return new IllegalArgumentException(
        "cannot write the report to " + folder + ": " + FailureText.describe(cause), cause);
  }
}
