package dev.imagespec.cli.run.search;

import dev.imagespec.cli.run.search.RunConclusions.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the few runs that decide many devices. The caller asks for the {@link #next} device, runs
 * the program as that device and {@link #add}s the result, until no device is open.
 *
 * <p>Devices are grouped by which demands they miss, and in which way. {@link RunConclusions} has
 * the rules by which a run decides a group.
 *
 * @param <D> the type of a device; no two devices of a search are equal
 */
public final class DeviceSearch<D> {
  /**
   * What is known of one device. A device can be undecided although it has a run, if that run could
   * not tell. Another run would tell no more, so such a device is not open.
   *
   * @param run the index of the run that decided it, where 0 is the real GPU's, or -1 if none did
   */
  public record Decision(DeviceOutcome outcome, int run) {}

  private static final Decision OPEN = new Decision(DeviceOutcome.UNDECIDED, -1);
  private static final int REAL_GPU = -1;

  private final List<D> devices;
  private final ShortfallTable<D> table;
  private final List<Run> runs = new ArrayList<>();
  private final Map<D, Decision> decisions = new HashMap<>();
  private RunConclusions conclusions;

  /**
   * Starts from the demands of a successful run on the real GPU. Among devices that miss the same
   * demands, the search runs the program as the one that comes first in the list.
   */
  public DeviceSearch(List<D> devices, List<Demand<D>> firstRun) {
    this.devices = List.copyOf(devices);
    table = new ShortfallTable<>(this.devices);
    ShortfallSet made = table.add(firstRun);
    runs.add(new Run(REAL_GPU, DeviceOutcome.COVERED, made, made, ShortfallSet.NONE));
    conclusions = new RunConclusions(table, runs);
    decideAll();
  }

  /** Adds a run as one of the devices, and returns the outcome for that device. */
  public DeviceOutcome add(D device, RunEvidence<D> evidence) {
    int index = devices.indexOf(device);
    ShortfallSet made = table.add(evidence.demands());
    table.add(evidence.passedOver());
    ShortfallSet lacked = table.shortfallsOf(index);
    ShortfallSet refused = lacked.within(made).without(table.atStart());
    DeviceOutcome outcome =
        switch (evidence.ending()) {
          case NORMAL -> outcomeOfNormalEnd(refused);
          case INCONCLUSIVE -> DeviceOutcome.UNDECIDED;
          case NO_LOGICAL_DEVICE -> DeviceOutcome.DECLINED;
          case ABNORMAL -> DeviceOutcome.FAILING;
        };
    runs.add(new Run(index, outcome, made, table.all(), lacked));
    conclusions = new RunConclusions(table, runs);
    decideAll();
    return outcome;
  }

  private DeviceOutcome outcomeOfNormalEnd(ShortfallSet refused) {
    if (refused.isEmpty()) {
      return DeviceOutcome.COVERED;
    }
    return refused.overlaps(table.certain()) ? DeviceOutcome.FAILING : DeviceOutcome.UNDECIDED;
  }

  /** The number of devices that no run has spoken for yet. */
  public int countOpen() {
    return (int) decisions.values().stream().filter(OPEN::equals).count();
  }

  public Decision decision(D device) {
    return decisions.getOrDefault(device, OPEN);
  }

  /** The demands whose lack most likely made the program decline the device of a run. */
  public List<Demand<D>> causesOfDecline(int run) {
    return table.demands(conclusions.likelyCausesOfDecline(runs.get(run)));
  }

  /** Decides every device anew, since a run can also cast doubt on what an earlier one decided. */
  private void decideAll() {
    List<Predicate<ShortfallSet>> rules = runs.stream().map(conclusions::speaksFor).toList();
    Map<ShortfallSet, Decision> byGroup = new HashMap<>();
    for (int index = 0; index < devices.size(); index++) {
      decisions.put(
          devices.get(index),
          byGroup.computeIfAbsent(table.shortfallsOf(index), group -> decide(group, rules)));
    }
    for (int run = 1; run < runs.size(); run++) {
      Run own = runs.get(run);
      decisions.put(devices.get(own.device()), new Decision(own.outcome(), run));
    }
  }

  /** Where the runs that speak for a group disagree, it stays open until it gets its own run. */
  private Decision decide(ShortfallSet group, List<Predicate<ShortfallSet>> rules) {
    List<Integer> deciding =
        IntStream.range(1, runs.size())
            .filter(run -> table.shortfallsOf(runs.get(run).device()).equals(group))
            .boxed()
            .toList();
    if (deciding.isEmpty()) {
      deciding =
          IntStream.range(0, runs.size())
              .filter(run -> rules.get(run).test(group))
              .boxed()
              .toList();
    }
    boolean agree = deciding.stream().map(run -> runs.get(run).outcome()).distinct().count() == 1;
    return agree ? new Decision(runs.get(deciding.get(0)).outcome(), deciding.get(0)) : OPEN;
  }

  /** Returns the device to run the program as next, or nothing if every device is decided. */
  public Optional<D> next() {
    Map<ShortfallSet, List<D>> groups = new LinkedHashMap<>();
    for (int index = 0; index < devices.size(); index++) {
      if (decision(devices.get(index)).equals(OPEN)) {
        groups
            .computeIfAbsent(table.shortfallsOf(index), g -> new ArrayList<>())
            .add(devices.get(index));
      }
    }
    ShortfallSet suspects =
        runs.stream()
            .filter(run -> run.outcome() == DeviceOutcome.DECLINED)
            .map(conclusions::likelyCausesOfDecline)
            .reduce(ShortfallSet.NONE, ShortfallSet::plus);
    Optional<D> best = Optional.empty();
    int most = 0;
    for (Map.Entry<ShortfallSet, List<D>> candidate : groups.entrySet()) {
      Predicate<ShortfallSet> decided = expectedToDecide(candidate.getKey(), suspects);
      int size = 0;
      for (Map.Entry<ShortfallSet, List<D>> group : groups.entrySet()) {
        size += decided.test(group.getKey()) ? group.getValue().size() : 0;
      }
      if (size > most) {
        most = size;
        best = Optional.of(candidate.getValue().get(0));
      }
    }
    return best;
  }

  /**
   * The largest group goes next, and a group counts together with the others that its run will
   * probably decide. This matters for a program that enables all it is offered: its devices fall
   * into hundreds of small groups, and one run as a weak device covers all the stronger ones.
   */
  private Predicate<ShortfallSet> expectedToDecide(ShortfallSet group, ShortfallSet suspects) {
    if (group.overlaps(suspects)) {
      return other -> other.containsAll(group);
    } else if (conclusions.adaptsAtStart()) {
      ShortfallSet images = group.without(table.atStart());
      return other -> group.containsAll(other) && other.containsAll(images);
    }
    return group::equals;
  }
}
