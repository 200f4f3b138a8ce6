package dev.imagespec.cli.run;

import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDemands;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.fallback.ImageDeclarations;
import dev.imagespec.cli.run.fallback.ImageRoles;
import dev.imagespec.cli.run.output.RunAccounts;
import dev.imagespec.cli.run.output.RunResult;
import dev.imagespec.cli.run.output.TargetGroups;
import dev.imagespec.cli.run.process.ShellWords;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.cli.run.search.DeviceSearch;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program on the real GPU, and then as other devices until every device of the targets is
 * decided. {@link DeviceSearch} chooses the devices, and {@link TargetGroups} words what was found.
 */
public final class ProgramSearch {
  /** Is told how the search goes. */
  public interface Progress {
    /** Is called several times a second while the program runs. */
    void onRunning(int run, String device, Duration time, int decidedDevices, int devices);

    void onFinished(RunResult.Run run);
  }

  /** The first run gave nothing to start from. */
  public static final class FirstRunFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final String[] output;

    FirstRunFailure(String message, List<String> output) {
      super(message);
      this.output = output.toArray(String[]::new);
    }

    /** Returns the end of the program's output. */
    public List<String> output() {
      return List.of(output);
    }
  }

  private final List<String> command;
  private final RunTargets targets;
  private final RunLimits limits;
  private final Progress progress;
  private final List<ProgramRun> runs = new ArrayList<>();
  private final List<RunResult.Run> summaries = new ArrayList<>();

  public ProgramSearch(
      List<String> command, RunTargets targets, RunLimits limits, Progress progress) {
    this.command = command;
    this.targets = targets;
    this.limits = limits;
    this.progress = progress;
  }

  /**
   * Makes the runs. Call this only once.
   *
   * @param reportFolder where to keep the logs, or null for a temporary folder
   * @param stopRequested whether the user wants the result of the runs so far
   */
  public RunReport search(@Nullable Path reportFolder, BooleanSupplier stopRequested)
      throws IOException, InterruptedException, FirstRunFailure {
    try (RunFiles files = new RunFiles(reportFolder)) {
      ProgramLauncher launcher = new ProgramLauncher(command, limits, files, stopRequested);
      List<RunDevice> devices = targets.devices();
      ProgramRun first =
          launcher.run(
              null, time -> progress.onRunning(1, "the real GPU", time, 0, devices.size()));
      if (first == null) {
        throw new FirstRunFailure("the first run was stopped, so nothing is decided", List.of());
      }
      requireSuccess(first);
      add(first, DeviceOutcome.COVERED);
      DeviceSearch<RunDevice> search = new DeviceSearch<>(devices, RunDemands.all(first));
      String whyOpen = runAsOthers(launcher, search, devices.size());

      ImageRoles roles = new ImageRoles(runs);
      TargetGroups groups =
          new TargetGroups(
              targets, search, new RunAccounts(runs, roles, search), summaries, whyOpen);
      RunResult result =
          new RunResult(
              ShellWords.join(command),
              targets.targets().stream().map(groups::describe).toList(),
              List.copyOf(summaries));
      List<RunDevice> covered =
          devices.stream()
              .filter(device -> search.decision(device).outcome() == DeviceOutcome.COVERED)
              .toList();
      return new RunReport(
          result, targets, first, ImageDeclarations.derive(roles, coveredRuns(), covered));
    }
  }

  private void requireSuccess(ProgramRun first) throws FirstRunFailure {
    List<String> notices = first.observed().notices();
    boolean endedWell =
        first.exitCode().isPresent()
            ? first.exitCode().equals(OptionalInt.of(0))
            : limits.playTime() != null;
    String problem;
    if (!endedWell) {
      problem = "the first run failed: on the real GPU, the program " + first.describeEnd();
    } else if (!first.usedVulkan()) {
      problem = "the program " + first.describeEnd() + ", and never used Vulkan through LWJGL";
    } else if (!notices.isEmpty()) {
      problem = "the agent did not see all of the first run: " + notices.get(0);
    } else if (!first.gotLogicalDevice()) {
      problem = "the program " + first.describeEnd() + ", and never created a logical device";
    } else {
      return;
    }
    throw new FirstRunFailure(problem + "; its log is " + first.log(), first.output());
  }

  /** Returns a sentence that says why devices are still open, if any are. */
  private String runAsOthers(ProgramLauncher launcher, DeviceSearch<RunDevice> search, int devices)
      throws IOException, InterruptedException {
    for (Optional<RunDevice> next = search.next(); next.isPresent(); next = search.next()) {
      if (runs.size() == limits.runs()) {
        return "The limit of "
            + WordLists.count(runs.size(), "run")
            + " was reached; raise it with --runs.";
      }
      RunDevice device = next.get();
      int decided = devices - search.countOpen();
      ProgramRun run =
          launcher.run(
              device,
              time -> progress.onRunning(runs.size() + 1, device.name(), time, decided, devices));
      if (run == null) {
        return "The search was stopped.";
      } else if (!run.usedVulkan()) {
        // The program cannot have seen the device, so this is no decline. Further runs would fare
        // the same.
        add(run, DeviceOutcome.UNDECIDED);
        return "Run "
            + run.number()
            + " "
            + run.describeEnd()
            + " and never used Vulkan, so the search ended. A build tool may have skipped a task"
            + " that was up to date; with Gradle, add --rerun. The log is "
            + run.log();
      }
      ProgramRun checked = doubtIfCutShort(run);
      add(checked, search.add(device, RunDemands.evidence(runs.get(0), checked, device)));
    }
    return "";
  }

  /**
   * A run that {@code --seconds} ended may lack an image because the program does without it, or
   * because the program was slow or stuck. Only an image that comes later shows that it got past.
   */
  private ProgramRun doubtIfCutShort(ProgramRun run) {
    ProgramRun first = runs.get(0);
    if (first.exitCode().isPresent() || run.exitCode().isPresent() || !run.gotLogicalDevice()) {
      return run;
    }
    return ImageRoles.findUnreachedImage(first, run)
        .map(
            name ->
                run.withNotice(
                    "it was ended before it had made "
                        + name
                        + ", the first run's last image; a higher --seconds may help"))
        .orElse(run);
  }

  private void add(ProgramRun run, DeviceOutcome outcome) {
    RunDevice device = run.device();
    RunResult.Run summary =
        new RunResult.Run(
            run.number(),
            run.deviceName(),
            outcome,
            device == null ? "" : device.repeatArguments(),
            run.time(),
            run.log());
    runs.add(run);
    summaries.add(summary);
    progress.onFinished(summary);
  }

  private List<ProgramRun> coveredRuns() {
    return runs.stream()
        .filter(run -> summaries.get(run.number() - 1).outcome() == DeviceOutcome.COVERED)
        .toList();
  }
}
