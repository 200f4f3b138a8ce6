package dev.imagespec.cli.run.output;

import static java.util.Objects.requireNonNull;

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

  /** One way in which an image differs from that of the first run. */
  record Change(String image, String phrase) {}

  private final List<ProgramRun> runs;
  private final ProgramRun first;
  private final ImageRoles roles;
  private final DeviceSearch<RunDevice> search;
  private final List<StartupDemand> firstEnabled;
  private final Map<Integer, List<Change>> changesByRun = new HashMap<>();
  private final Map<Integer, Object> troublesByRun = new HashMap<>();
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
          changes(run).isEmpty()
              && firstEnabled.stream().allMatch(demand -> demand.shortfallOf(device) == null);
      case DECLINED -> causesOfDecline(run);
      case FAILING, UNDECIDED ->
          troublesByRun.computeIfAbsent(run, index -> trouble(outcome, index));
    };
  }

  /** A failure without a refused image is known only by how the program ended and what it said. */
  private Object trouble(DeviceOutcome outcome, int index) {
    ProgramRun run = runs.get(index);
    if (outcome == DeviceOutcome.FAILING && refused(index).isEmpty()) {
      return List.of(run.exitCode(), run.output());
    }
    List<Object> parts =
        new ArrayList<>(List.of(run.exitCode(), run.observed().notices().isEmpty()));
    for (NamedImage named : refused(index)) {
      parts.add(named.name());
      parts.add(
          ObservedImageDemand.forImage(named.image()).shortfallOf(requireNonNull(run.device())));
    }
    return parts;
  }

  Account describeCovered(List<Fallback> fallbacks, List<RunDevice> devices) {
    List<String> lacks = names(lackedByAll(firstEnabled, devices));
    return new Account(
        fallbacks, lacks, List.of(), lacks.isEmpty() ? commonLacks(devices) : "", List.of());
  }

  /** Describes a run on whose devices the program does not work, or may not. */
  Account describe(DeviceOutcome outcome, int run, List<RunDevice> devices) {
    ProgramRun shown = runs.get(run);
    if (outcome == DeviceOutcome.DECLINED) {
      List<String> causes = names(causesOfDecline(run));
      if (!causes.isEmpty()) {
        return new Account(List.of(), causes, List.of(), "", List.of());
      }
      // Without a known cause, the program's own last lines are the only clue.
      String explanation =
          "Nothing that the first run enabled is missing there, but the program "
              + shown.describeEnd()
              + " and never got a logical device.";
      return new Account(List.of(), List.of(), List.of(), explanation, shown.output());
    }
    boolean isAbnormal = RunDemands.ending(first, shown) == Ending.ABNORMAL;
    return new Account(
        List.of(),
        refused(run).isEmpty() ? names(lackedByAll(RunDemands.all(first), devices)) : List.of(),
        refusedImages(run, devices),
        explainEnd(run),
        isAbnormal ? shown.output() : List.of());
  }

  Account describeOpen(List<RunDevice> devices, String explanation) {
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

  /** Returns the choices in which a run differs from the first. */
  List<Change> changes(int run) {
    return changesByRun.computeIfAbsent(run, index -> findChanges(runs.get(index)));
  }

  private List<Change> findChanges(ProgramRun run) {
    List<Change> changes = new ArrayList<>();
    RunDevice device = run.device();
    for (ImageRole role : roles.all()) {
      ObservedImage before = role.imageIn(first);
      if (device == null || before == null || !before.isDescribed()) {
        continue;
      }
      ObservedImage after = role.imageIn(run);
      List<String> phrases = after == null ? List.of() : ImageChanges.describe(before, after);
      if (phrases.isEmpty() && !ObservedImageDemand.forImage(before).isMetBy(device)) {
        phrases =
            List.of(
                after == null
                    ? "the program does without it"
                    : ImageChanges.describeSizeOrUse(before, after));
      }
      phrases.forEach(phrase -> changes.add(new Change(roles.name(role, before).name(), phrase)));
    }
    return changes;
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

  /**
   * The findings are about all the devices that this run decided, so that a fix helps all of them.
   * The group's other devices fail for the same reason, but may have got the image in another form.
   */
  private List<RefusedImage> refusedImages(int run, List<RunDevice> group) {
    List<RunDevice> devices =
        group.stream().filter(device -> search.decision(device).run() == run).toList();
    String name = group.size() == 1 ? group.get(0).name() : "these devices";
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
        : "Some lack what the first run enabled, most often " + WordLists.and(commonest) + ".";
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
