package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Merges the faults of many devices and targets into one finding for each cause. */
public final class FindingMerger {
  /** A cause may be worded anew by each limit that devices have. */
  private static final int MOST_WORDINGS = 3;

  /** A fault in one wording, and where it was found. */
  private record Wording(RuleFault fault, Map<ResolvedTarget, Set<Device>> failing) {
    List<String> targets() {
      return failing.keySet().stream().map(ResolvedTarget::name).distinct().toList();
    }

    /** A limit in the wording is that of the devices that state it, not of their whole target. */
    List<String> guarantors() {
      if (fault.formatLacks()
          || !(ImageSize.FIELDS.contains(fault.field()) || fault.field() == ImageField.SAMPLES)) {
        return targets();
      }
      List<String> names = new ArrayList<>();
      failing.forEach(
          (target, devices) -> {
            TargetCoverage coverage = TargetCoverage.losing(target, devices::contains);
            names.add(
                (coverage.covered() == 0
                        ? ""
                        : WordLists.count(coverage.lost().size()) + " of the devices in ")
                    + target.name());
          });
      return names.stream().distinct().toList();
    }

    int members() {
      int members = 0;
      for (Map.Entry<ResolvedTarget, Set<Device>> target : failing.entrySet()) {
        members +=
            TargetCoverage.losing(target.getKey(), target.getValue()::contains).lost().size();
      }
      return members;
    }
  }

  /** Gives further notes on a cause. */
  interface Notes {
    List<String> on(FaultCause cause, RuleFault fault, List<ResolvedTarget> failing);
  }

  private final Map<FaultCause, Map<RuleFault, Wording>> causes = new LinkedHashMap<>();

  /** The findings of one device's faults, with no notes or fixes. */
  public static List<Finding> plain(List<RuleFault> faults, String target) {
    List<String> targets = List.of(target);
    return faults.stream()
        .map(f -> finding(f, reason(f, targets), targets, List.of(), List.of()))
        .toList();
  }

  public void add(
      ResolvedTarget target, Device device, List<Format> formats, List<RuleFault> faults) {
    for (RuleFault fault : faults) {
      causes
          .computeIfAbsent(FaultCause.classify(fault, formats), c -> new LinkedHashMap<>())
          .computeIfAbsent(fault, f -> new Wording(f, new LinkedHashMap<>()))
          .failing()
          .computeIfAbsent(target, t -> Collections.newSetFromMap(new IdentityHashMap<>()))
          .add(device);
    }
  }

  /** Worst first, with the devices that fail and no fixes. */
  public List<Finding> list() {
    return list((cause, fault, failing) -> List.of(), List.of());
  }

  List<Finding> list(Notes more, List<String> fixes) {
    List<Finding> findings = new ArrayList<>();
    causes.forEach(
        (cause, wordings) -> findings.add(merged(cause, wordings.values(), more, fixes)));
    findings.sort(Comparator.comparing(Finding::verdict).reversed());
    return List.copyOf(findings);
  }

  /** The worst and commonest wording speaks for all, and the others follow as notes. */
  private static Finding merged(
      FaultCause cause, Collection<Wording> all, Notes more, List<String> fixes) {
    List<Wording> wordings = new ArrayList<>(all);
    wordings.sort(
        Comparator.comparing((Wording w) -> w.fault().verdict())
            .thenComparingInt(Wording::members)
            .reversed());
    RuleFault lead = wordings.get(0).fault();
    List<ResolvedTarget> targets =
        all.stream().flatMap(w -> w.failing().keySet().stream()).distinct().toList();
    List<String> notes = new ArrayList<>();
    if (lead.verdict() != Verdict.INVALID) {
      for (ResolvedTarget target : targets) {
        notes.addAll(counts(target, wordings));
      }
      for (Wording other : wordings.subList(1, Math.min(wordings.size(), MOST_WORDINGS))) {
        int members = other.members();
        boolean counted = other.failing().keySet().stream().anyMatch(t -> t.members().size() > 1);
        notes.add(
            counted
                ? "on " + WordLists.count(members) + " of them: " + other.fault().reason()
                : "also, " + reason(other.fault(), other.targets()));
      }
    }
    notes.addAll(more.on(cause, lead, targets));
    return finding(
        lead,
        reason(lead, wordings.get(0).guarantors()),
        targets.stream().map(ResolvedTarget::name).distinct().toList(),
        notes,
        fixes);
  }

  /** Who refuses, and who else promises nothing, in a target of several devices. */
  private static List<String> counts(ResolvedTarget target, List<Wording> wordings) {
    List<String> lines = new ArrayList<>();
    for (Verdict verdict : List.of(Verdict.UNSUPPORTED, Verdict.UNPROVEN)) {
      TargetCoverage coverage =
          TargetCoverage.losing(target, device -> worst(wordings, target, device) == verdict);
      if (coverage.devices() > 1 && !coverage.lost().isEmpty()) {
        lines.add(RealDeviceCounts.line(verdict, coverage, ""));
      }
    }
    return lines;
  }

  private static Verdict worst(List<Wording> worstFirst, ResolvedTarget target, Device device) {
    for (Wording wording : worstFirst) {
      if (wording.failing().getOrDefault(target, Set.of()).contains(device)) {
        return wording.fault().verdict();
      }
    }
    return Verdict.SUPPORTED;
  }

  private static String reason(RuleFault fault, List<String> targets) {
    return fault.reason()
        + (fault.verdict() == Verdict.INVALID
            ? " (on any device)"
            : " by " + WordLists.and(targets));
  }

  private static Finding finding(
      RuleFault fault,
      String reason,
      List<String> targets,
      List<String> notes,
      List<String> fixes) {
    return new Finding(
        fault.verdict(),
        fault.field(),
        fault.vuid(),
        reason,
        fault.verdict() == Verdict.INVALID ? List.of() : targets,
        notes,
        fixes);
  }

  /** Returns "the share of 99% (of device models, not players)". */
  public static String describeShare(ResolvedTarget target) {
    return "the share of "
        + WordLists.percentage(target.share())
        + " (of device models, not players)";
  }
}
