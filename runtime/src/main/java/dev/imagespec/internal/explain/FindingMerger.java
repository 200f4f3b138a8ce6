package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.ToleratedFaults;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Merges the faults of many devices and targets into one finding for each cause.
 *
 * <p>Devices word one cause differently, for example because their limits differ. One wording
 * becomes the headline: the worst and then the commonest of those that make a target miss its
 * share. The other wordings follow as notes. A cause that the share would tolerate gets no finding
 * of its own, only a note under the first finding.
 */
public final class FindingMerger {
  /** The most wordings of one cause that a finding quotes. */
  private static final int MOST_WORDINGS = 3;

  /** Gives further notes on a cause. */
  interface CauseNotes {
    List<String> on(FaultCause cause, RuleFault headline, List<ResolvedTarget> failing);
  }

  /** A cause with its wordings, of which the first is the headline. */
  private record WordedCause(FaultCause cause, List<FaultOccurrences> wordings) {
    FaultOccurrences headline() {
      return wordings.get(0);
    }
  }

  private final Map<FaultCause, Map<RuleFault, FaultOccurrences>> causes = new LinkedHashMap<>();

  /** Returns one finding for each fault of a single device, with no notes or fixes. */
  public static List<Finding> plain(List<RuleFault> faults, String target) {
    List<String> targets = List.of(target);
    return faults.stream().map(f -> finding(f, reason(f, targets), targets, List.of())).toList();
  }

  /** Adds the faults that one device has with a list of formats. */
  public void add(
      ResolvedTarget target, Device device, List<Format> formats, List<RuleFault> faults) {
    for (RuleFault fault : faults) {
      causes
          .computeIfAbsent(FaultCause.classify(fault, formats), c -> new LinkedHashMap<>())
          .computeIfAbsent(fault, f -> new FaultOccurrences(f, new LinkedHashMap<>()))
          .failing()
          .computeIfAbsent(target, t -> TargetCoverage.newDeviceSet())
          .add(device);
    }
  }

  /** Returns the findings, worst first. They name the devices that fail, and have no fixes. */
  public List<Finding> list() {
    return list((cause, headline, failing) -> List.of(), List.of());
  }

  /** Returns the findings with further notes on each, and some last notes under the first. */
  List<Finding> list(CauseNotes causeNotes, List<String> closingNotes) {
    Set<RuleFault> decisive = findDecisiveFaults();
    Comparator<FaultOccurrences> headlineFirst =
        Comparator.comparing((FaultOccurrences w) -> decisive.contains(w.fault()))
            .thenComparing(w -> w.fault().verdict())
            .thenComparingInt(FaultOccurrences::count)
            .reversed();
    List<WordedCause> reported = new ArrayList<>();
    List<String> onlyOnce = new ArrayList<>();
    causes.forEach(
        (cause, wordings) -> {
          WordedCause worded =
              new WordedCause(cause, wordings.values().stream().sorted(headlineFirst).toList());
          if (decisive.contains(worded.headline().fault())) {
            reported.add(worded);
          } else {
            onlyOnce.add(describeTolerated(worded.headline()));
          }
        });
    onlyOnce.addAll(closingNotes);
    reported.sort(Comparator.comparing(WordedCause::headline, headlineFirst));

    List<Finding> findings = new ArrayList<>();
    Set<String> printed = new HashSet<>();
    for (WordedCause worded : reported) {
      List<String> notes = new ArrayList<>(describeDevices(worded));
      notes.addAll(causeNotes.on(worded.cause(), worded.headline().fault(), targetsOf(worded)));
      notes.addAll(findings.isEmpty() ? onlyOnce : List.of());
      // Several causes often affect the very same devices, and one list of those is enough.
      notes.removeIf(note -> !printed.add(note));
      RuleFault fault = worded.headline().fault();
      findings.add(
          finding(
              fault,
              reason(fault, worded.headline().guarantors()),
              targetsOf(worded).stream().map(ResolvedTarget::name).distinct().toList(),
              notes));
    }
    return List.copyOf(findings);
  }

  /** Returns the faults that at least one target's share does not tolerate. */
  private Set<RuleFault> findDecisiveFaults() {
    Map<ResolvedTarget, Map<RuleFault, Set<Device>>> byTarget = new LinkedHashMap<>();
    for (Map<RuleFault, FaultOccurrences> wordings : causes.values()) {
      for (FaultOccurrences wording : wordings.values()) {
        wording
            .failing()
            .forEach(
                (target, devices) ->
                    byTarget
                        .computeIfAbsent(target, t -> new LinkedHashMap<>())
                        .computeIfAbsent(wording.fault(), f -> TargetCoverage.newDeviceSet())
                        .addAll(devices));
      }
    }
    Set<RuleFault> decisive = new HashSet<>();
    byTarget.forEach(
        (target, failing) -> {
          Set<RuleFault> tolerated = ToleratedFaults.find(target, failing);
          failing.keySet().stream().filter(f -> !tolerated.contains(f)).forEach(decisive::add);
        });
    return decisive;
  }

  private static String describeTolerated(FaultOccurrences wording) {
    return "the share would allow a rarer problem: "
        + wording.fault().reason()
        + " by "
        + WordLists.count(wording.count(), "device");
  }

  private static List<ResolvedTarget> targetsOf(WordedCause worded) {
    return worded.wordings().stream()
        .flatMap(w -> w.failing().keySet().stream())
        .distinct()
        .toList();
  }

  /** Counts the devices that have a cause, and quotes its other wordings. */
  private static List<String> describeDevices(WordedCause worded) {
    List<FaultOccurrences> wordings = worded.wordings();
    Verdict headline = worded.headline().fault().verdict();
    if (headline == Verdict.INVALID) {
      return List.of();
    }
    Verdict other = headline == Verdict.UNPROVEN ? Verdict.UNSUPPORTED : Verdict.UNPROVEN;
    List<String> notes = new ArrayList<>();
    for (ResolvedTarget target : targetsOf(worded)) {
      for (Verdict verdict : List.of(headline, other)) {
        TargetCoverage coverage =
            TargetCoverage.losing(target, device -> worst(wordings, target, device) == verdict);
        if (coverage.devices() > 1 && !coverage.lost().isEmpty()) {
          notes.add(RealDeviceCounts.line(verdict, coverage, ""));
        }
      }
    }
    for (FaultOccurrences wording : wordings.subList(1, Math.min(wordings.size(), MOST_WORDINGS))) {
      boolean counted = wording.failing().keySet().stream().anyMatch(t -> t.members().size() > 1);
      notes.add(
          counted
              ? "also, "
                  + wording.fault().reason()
                  + " by "
                  + WordLists.count(wording.count())
                  + " of them"
              : "also, " + reason(wording.fault(), wording.targetNames()));
    }
    return notes;
  }

  private static Verdict worst(
      List<FaultOccurrences> wordings, ResolvedTarget target, Device device) {
    return FaultCollector.worst(
        wordings.stream()
            .filter(w -> w.isOn(target, device))
            .map(FaultOccurrences::fault)
            .toList());
  }

  private static String reason(RuleFault fault, List<String> targets) {
    return fault.reason()
        + (fault.verdict() == Verdict.INVALID
            ? " (on any device)"
            : " by " + WordLists.and(targets));
  }

  private static Finding finding(
      RuleFault fault, String reason, List<String> targets, List<String> notes) {
    return new Finding(
        fault.verdict(),
        fault.field(),
        fault.vuid(),
        reason,
        fault.verdict() == Verdict.INVALID ? List.of() : targets,
        notes,
        List.of());
  }

  /** Returns "the share of 99% (of device models, not players)". */
  public static String describeShare(ResolvedTarget target) {
    return "the share of "
        + WordLists.percentage(target.share())
        + " (of device models, not players)";
  }
}
