package dev.imagespec.cli.run.output;

import static dev.imagespec.cli.run.search.DeviceOutcome.COVERED;
import static dev.imagespec.cli.run.search.DeviceOutcome.DECLINED;
import static dev.imagespec.cli.run.search.DeviceOutcome.FAILING;
import static dev.imagespec.cli.run.search.DeviceOutcome.UNDECIDED;

import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.output.DeviceGroup.Account;
import dev.imagespec.cli.run.output.DeviceGroup.Fallback;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.cli.run.search.DeviceSearch;
import dev.imagespec.cli.run.search.DeviceSearch.Decision;
import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts the devices of a target into the few groups that a reader needs. The search tells devices
 * apart by everything that they lack, but a reader wants one group for each thing that happens.
 */
public final class TargetGroups {
  /** The order in which groups are shown. Of a profile's cases, the earliest here speaks for it. */
  private static final List<DeviceOutcome> WORST_FIRST =
      List.of(FAILING, UNDECIDED, DECLINED, COVERED);

  private record GroupKey(DeviceOutcome outcome, Object story) {}

  private record Member(TargetDevice entry, RunDevice device, int run) {}

  private final RunTargets targets;
  private final DeviceSearch<RunDevice> search;
  private final RunAccounts accounts;
  private final List<RunResult.Run> runs;
  private final String whyOpen;

  /** The last argument is the sentence for the devices that no run speaks for. */
  public TargetGroups(
      RunTargets targets,
      DeviceSearch<RunDevice> search,
      RunAccounts accounts,
      List<RunResult.Run> runs,
      String whyOpen) {
    this.targets = targets;
    this.search = search;
    this.accounts = accounts;
    this.runs = runs;
    this.whyOpen = whyOpen;
  }

  public TargetResult describe(ResolvedTarget target) {
    Map<GroupKey, List<Member>> byKey = new LinkedHashMap<>();
    for (TargetDevice entry : target.members()) {
      RunDevice device = worstCase(entry);
      Decision decision = search.decision(device);
      int run =
          decision.outcome() == DECLINED ? clearestDecline(device, decision.run()) : decision.run();
      Object story = run < 0 ? whyOpen : accounts.story(decision.outcome(), run, device);
      byKey
          .computeIfAbsent(new GroupKey(decision.outcome(), story), key -> new ArrayList<>())
          .add(new Member(entry, device, run));
    }
    List<DeviceGroup> groups = new ArrayList<>();
    byKey.forEach((key, members) -> groups.add(group(target, key.outcome(), members)));
    groups.sort(
        Comparator.comparingInt((DeviceGroup group) -> WORST_FIRST.indexOf(group.outcome()))
            .thenComparing(DeviceGroup::isFallback)
            .thenComparingInt(group -> -group.devices().size()));
    return new TargetResult(target, groups);
  }

  private RunDevice worstCase(TargetDevice entry) {
    return targets.devicesOf(entry).stream()
        .min(
            Comparator.comparingInt(
                    (RunDevice device) -> WORST_FIRST.indexOf(search.decision(device).outcome()))
                .thenComparingInt(device -> -search.decision(device).run()))
        .orElseThrow();
  }

  /** Of the runs whose causes of a decline a device shares, takes the one with the fewest. */
  private int clearestDecline(RunDevice device, int deciding) {
    int clearest = deciding;
    for (int run = 0; run < runs.size(); run++) {
      if (runs.get(run).outcome() == DECLINED) {
        var causes = accounts.causesOfDecline(run);
        if (!causes.isEmpty()
            && causes.size() < accounts.causesOfDecline(clearest).size()
            && causes.stream().allMatch(cause -> cause.shortfallOf(device) != null)) {
          clearest = run;
        }
      }
    }
    return clearest;
  }

  private DeviceGroup group(ResolvedTarget target, DeviceOutcome outcome, List<Member> members) {
    List<TargetDevice> entries = members.stream().map(Member::entry).toList();
    List<RunDevice> devices = members.stream().map(Member::device).toList();
    int run = members.stream().mapToInt(Member::run).min().orElseThrow();
    Account account;
    if (run < 0) {
      account = accounts.describeOpen(devices, whyOpen);
    } else if (outcome == COVERED) {
      account = accounts.describeCovered(fallbacks(target, members), devices);
    } else {
      account = accounts.describe(outcome, run, devices);
    }
    return new DeviceGroup(
        outcome,
        entries,
        DeviceGroupNames.describe(target, entries),
        account,
        run < 0 ? null : runs.get(run));
  }

  /** Lists each fallback once, since a group for each combination of them would be too many. */
  private List<Fallback> fallbacks(ResolvedTarget target, List<Member> members) {
    Map<RunAccounts.Change, List<Member>> byChange = new LinkedHashMap<>();
    for (Member member : members) {
      for (RunAccounts.Change change : accounts.changes(member.run())) {
        byChange.computeIfAbsent(change, unseen -> new ArrayList<>()).add(member);
      }
    }
    List<Fallback> fallbacks = new ArrayList<>();
    byChange.forEach(
        (change, taking) ->
            fallbacks.add(
                new Fallback(
                    change.image(),
                    change.phrase(),
                    taking.size(),
                    DeviceGroupNames.describe(target, taking.stream().map(Member::entry).toList()),
                    runs.get(taking.stream().mapToInt(Member::run).min().orElseThrow()))));
    fallbacks.sort(Comparator.comparingInt(Fallback::devices).reversed());
    return fallbacks;
  }
}
