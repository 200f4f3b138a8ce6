package dev.imagespec.cli.run.output;

import dev.imagespec.cli.run.demand.ObservedImageDemand;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDemands;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.demand.StartupDemand;
import dev.imagespec.cli.run.fallback.AlikeImages;
import dev.imagespec.cli.run.fallback.ImageChanges;
import dev.imagespec.cli.run.fallback.ImageRole;
import dev.imagespec.cli.run.fallback.ImageRoles;
import dev.imagespec.cli.run.output.DeviceGroup.Account;
import dev.imagespec.cli.run.output.DeviceGroup.Fallback;
import dev.imagespec.cli.run.output.DeviceGroup.RefusedImage;
import dev.imagespec.cli.run.search.Demand;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.cli.run.search.DeviceSearch;
import dev.imagespec.cli.run.search.RunEvidence.Ending;
import dev.imagespec.internal.observe.NamedImage;
import dev.imagespec.internal.observe.ObservedFinding;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedImageCheck;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells what happened in a run, for the devices that it decided. A run is given by its index. */
public final class RunAccounts {
  private static final int MOST_COMMON_LACKS = 3;

  private final List<ProgramRun> runs;
  private final ProgramRun first;
  private final ImageRoles roles;
  private final DeviceSearch<RunDevice> search;
  private final List<StartupDemand> firstEnabled;
  private final Map<Integer, List<Fallback>> fallbacksByRun = new HashMap<>();
  private final Map<Integer, List<NamedImage>> refusedByRun = new HashMap<>();
  private final Map<Integer, List<Demand<RunDevice>>> causesByRun = new HashMap<>();

  public RunAccounts(List<ProgramRun> runs, ImageRoles roles, DeviceSearch<RunDevice> search) {
    this.runs = runs;
    this.roles = roles;
    this.search = search;
    first = runs.get(0);
    firstEnabled = RunDemands.atStart(first);
  }

  /** Returns a value that is equal for the devices of one outcome that belong in one group. */
  Object story(DeviceOutcome outcome, int run, RunDevice device) {
    return switch (outcome) {
      case COVERED ->
          fallbacks(run).isEmpty()
              ? firstEnabled.stream().allMatch(demand -> demand.shortfallOf(device) == null)
              : fallbacks(run);
      case DECLINED -> causesOfDecline(run);
      case FAILING, UNDECIDED ->
          refused(run).isEmpty() && outcome == DeviceOutcome.FAILING
              ? List.of(explainEnd(run), runs.get(run).output())
              : List.of(
                  refused(run).stream()
                      .map(named -> List.of(named.name(), named.image().demands()))
                      .toList(),
                  runs.get(run).exitCode(),
                  runs.get(run).observed().notices().isEmpty());
    };
  }

  public Account describe(DeviceOutcome outcome, int run, List<RunDevice> devices) {
    if (outcome == DeviceOutcome.COVERED) {
      List<String> lacks = names(lackedByAll(firstEnabled, devices));
      boolean needsWords = lacks.isEmpty() && fallbacks(run).isEmpty();
      return new Account(
          fallbacks(run), lacks, List.of(), needsWords ? commonLacks(devices) : "", List.of());
    }
    ProgramRun shown = runs.get(run);
    if (outcome == DeviceOutcome.DECLINED) {
      List<String> causes = names(causesOfDecline(run));
      String explanation =
          "The program "
              + shown.describeEnd()
              + " and never got a logical device."
              + (causes.isEmpty() ? " Nothing that the first run enabled is missing there." : "");
      // The last lines often give the program's own reason.
      List<String> output = shown.output();
      return new Account(
          List.of(),
          causes,
          List.of(),
          explanation,
          output.subList(causes.isEmpty() ? 0 : output.size(), output.size()));
    }
    boolean isAbnormal = RunDemands.ending(first, shown) == Ending.ABNORMAL;
    return new Account(
        List.of(),
        refused(run).isEmpty() ? names(lackedByAll(RunDemands.all(first), devices)) : List.of(),
        refusedImages(run, devices),
        explainEnd(run),
        isAbnormal ? shown.output() : List.of());
  }

  Account ofOpenDevices(List<RunDevice> devices, String explanation) {
    return new Account(
        List.of(),
        names(lackedByAll(RunDemands.all(first), devices)),
        List.of(),
        explanation,
        List.of());
  }

  List<Demand<RunDevice>> causesOfDecline(int run) {
    return causesByRun.computeIfAbsent(run, search::causesOfDecline);
  }

  private String explainEnd(int index) {
    ProgramRun run = runs.get(index);
    return switch (RunDemands.ending(first, run)) {
      case ABNORMAL ->
          "The program got a logical device, and then "
              + run.describeEnd()
              + ". On the real GPU it "
              + first.describeEnd()
              + ".";
      case INCONCLUSIVE -> "The run cannot tell: " + run.observed().notices().get(0) + ".";
      case NORMAL, NO_LOGICAL_DEVICE -> "";
    };
  }

  private List<Fallback> fallbacks(int run) {
    return fallbacksByRun.computeIfAbsent(run, index -> findFallbacks(runs.get(index)));
  }

  private List<Fallback> findFallbacks(ProgramRun run) {
    List<Fallback> fallbacks = new ArrayList<>();
    RunDevice device = run.device();
    for (ImageRole role : roles.all()) {
      ObservedImage before = role.imageIn(first);
      if (device == null || before == null || !before.isDescribed()) {
        continue;
      }
      ObservedImage after = role.imageIn(run);
      String change = after == null ? "" : String.join(", ", ImageChanges.describe(before, after));
      if (change.isEmpty() && !ObservedImageDemand.forImage(before).isMetBy(device)) {
        change =
            after == null
                ? "the program does without it"
                : ImageChanges.describeSizeOrUse(before, after);
      }
      if (!change.isEmpty()) {
        fallbacks.add(new Fallback(roles.name(role, before).name(), change));
      }
    }
    return fallbacks;
  }

  private List<NamedImage> refused(int run) {
    return refusedByRun.computeIfAbsent(run, index -> findRefused(runs.get(index)));
  }

  private List<NamedImage> findRefused(ProgramRun run) {
    List<NamedImage> refused = new ArrayList<>();
    RunDevice device = run.device();
    for (ImageRole role : roles.all()) {
      ObservedImage image = role.imageIn(run);
      if (device != null && image != null && !ObservedImageDemand.forImage(image).isMetBy(device)) {
        refused.add(roles.name(role, image));
      }
    }
    return refused;
  }

  /** The findings are about all devices of the group, so that a fix helps all of them. */
  private List<RefusedImage> refusedImages(int run, List<RunDevice> devices) {
    String name = devices.size() == 1 ? devices.get(0).name() : "these devices";
    ObservedImageCheck check =
        new ObservedImageCheck(
            List.of(
                new ResolvedTarget.Named(
                    name, name, devices.stream().map(RunDevice::member).toList(), 100)));
    return refused(run).stream()
        .map(
            named ->
                new RefusedImage(
                    named.name(),
                    check.findings(AlikeImages.withoutGuesses(named.image())).stream()
                        .map(ObservedFinding::finding)
                        .toList(),
                    named.sources()))
        .toList();
  }

  private static List<Demand<RunDevice>> lackedByAll(
      List<? extends Demand<RunDevice>> demands, List<RunDevice> devices) {
    return demands.stream()
        .filter(demand -> devices.stream().allMatch(device -> demand.shortfallOf(device) != null))
        .<Demand<RunDevice>>map(demand -> demand)
        .toList();
  }

  /**
   * Returns a sentence about devices that each lack something else, or "" if none lacks anything.
   */
  private String commonLacks(List<RunDevice> devices) {
    record Lack(StartupDemand demand, long devices) {}
    List<String> commonest =
        firstEnabled.stream()
            .map(
                demand ->
                    new Lack(
                        demand,
                        devices.stream()
                            .filter(device -> demand.shortfallOf(device) != null)
                            .count()))
            .filter(lack -> lack.devices() > 0)
            .sorted(Comparator.comparingLong(Lack::devices).reversed())
            .limit(MOST_COMMON_LACKS)
            .map(lack -> lack.demand() + " (" + WordLists.count(lack.devices()) + ")")
            .toList();
    return commonest.isEmpty()
        ? ""
        : "It does without some of what the first run enabled, most often "
            + WordLists.and(commonest)
            + ".";
  }

  private static List<String> names(List<Demand<RunDevice>> demands) {
    List<StartupDemand> atStart = new ArrayList<>();
    List<String> images = new ArrayList<>();
    for (Demand<RunDevice> demand : demands) {
      if (demand instanceof StartupDemand enabled) {
        atStart.add(enabled);
      } else {
        images.add(demand.toString());
      }
    }
    return Stream.concat(
            StartupDemand.withoutImpliedVersions(atStart).stream().map(String::valueOf),
            images.stream())
        .distinct()
        .toList();
  }
}
