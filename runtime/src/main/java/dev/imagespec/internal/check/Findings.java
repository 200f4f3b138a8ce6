package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.text.Words;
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
public final class Findings {
  /** A cause may be worded anew by each limit that devices have. */
  private static final int MOST_WORDINGS = 3;

  /** A fault in one wording, and where it was found. */
  private record Wording(Fault fault, Map<Devices, Set<Device>> failing) {
    List<String> targets() {
      return failing.keySet().stream().map(Devices::name).distinct().toList();
    }

    /** A limit in the wording is that of the devices that state it, not of their whole target. */
    List<String> guarantors() {
      if (fault.formatLacks()
          || !(Size.FIELDS.contains(fault.field()) || fault.field() == ImageField.SAMPLES)) {
        return targets();
      }
      List<String> names = new ArrayList<>();
      failing.forEach(
          (target, devices) -> {
            Coverage coverage = Coverage.losing(target, devices::contains);
            names.add(
                (coverage.covered() == 0
                        ? ""
                        : Words.count(coverage.lost().size()) + " of the devices in ")
                    + target.name());
          });
      return names.stream().distinct().toList();
    }

    int members() {
      int members = 0;
      for (Map.Entry<Devices, Set<Device>> target : failing.entrySet()) {
        members += Coverage.losing(target.getKey(), target.getValue()::contains).lost().size();
      }
      return members;
    }
  }

  /** Gives further notes on a cause. */
  interface Notes {
    List<String> on(Cause cause, Fault fault, List<Devices> failing);
  }

  private final Map<Cause, Map<Fault, Wording>> causes = new LinkedHashMap<>();

  /** The findings of one device's faults, with no notes or fixes. */
  public static List<Finding> plain(List<Fault> faults, String target) {
    List<String> targets = List.of(target);
    return faults.stream()
        .map(f -> finding(f, reason(f, targets), targets, List.of(), List.of()))
        .toList();
  }

  void add(Devices target, Device device, List<Format> formats, List<Fault> faults) {
    for (Fault fault : faults) {
      causes
          .computeIfAbsent(Cause.of(fault, formats), c -> new LinkedHashMap<>())
          .computeIfAbsent(fault, f -> new Wording(f, new LinkedHashMap<>()))
          .failing()
          .computeIfAbsent(target, t -> Collections.newSetFromMap(new IdentityHashMap<>()))
          .add(device);
    }
  }

  /** Worst first, with the devices that fail and no fixes. */
  List<Finding> list() {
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
      Cause cause, Collection<Wording> all, Notes more, List<String> fixes) {
    List<Wording> wordings = new ArrayList<>(all);
    wordings.sort(
        Comparator.comparing((Wording w) -> w.fault().verdict())
            .thenComparingInt(Wording::members)
            .reversed());
    Fault lead = wordings.get(0).fault();
    List<Devices> targets =
        all.stream().flatMap(w -> w.failing().keySet().stream()).distinct().toList();
    List<String> notes = new ArrayList<>();
    if (lead.verdict() != Verdict.INVALID) {
      for (Devices target : targets) {
        notes.addAll(counts(target, wordings));
      }
      for (Wording other : wordings.subList(1, Math.min(wordings.size(), MOST_WORDINGS))) {
        int members = other.members();
        boolean counted = other.failing().keySet().stream().anyMatch(t -> t.members().size() > 1);
        notes.add(
            counted
                ? "on " + Words.count(members) + " of them: " + other.fault().reason()
                : "also, " + reason(other.fault(), other.targets()));
      }
    }
    notes.addAll(more.on(cause, lead, targets));
    return finding(
        lead,
        reason(lead, wordings.get(0).guarantors()),
        targets.stream().map(Devices::name).distinct().toList(),
        notes,
        fixes);
  }

  /** Who refuses, and who else promises nothing, in a target of several devices. */
  private static List<String> counts(Devices target, List<Wording> wordings) {
    List<String> lines = new ArrayList<>();
    for (Verdict verdict : List.of(Verdict.UNSUPPORTED, Verdict.UNPROVEN)) {
      Coverage coverage =
          Coverage.losing(target, device -> worst(wordings, target, device) == verdict);
      if (coverage.devices() > 1 && !coverage.lost().isEmpty()) {
        lines.add(Census.line(verdict, coverage, ""));
      }
    }
    return lines;
  }

  private static Verdict worst(List<Wording> worstFirst, Devices target, Device device) {
    for (Wording wording : worstFirst) {
      if (wording.failing().getOrDefault(target, Set.of()).contains(device)) {
        return wording.fault().verdict();
      }
    }
    return Verdict.SUPPORTED;
  }

  private static String reason(Fault fault, List<String> targets) {
    return fault.reason()
        + (fault.verdict() == Verdict.INVALID ? " (on any device)" : " by " + Words.and(targets));
  }

  private static Finding finding(
      Fault fault, String reason, List<String> targets, List<String> notes, List<String> fixes) {
    return new Finding(
        fault.verdict(),
        fault.field(),
        fault.vuid(),
        reason,
        fault.verdict() == Verdict.INVALID ? List.of() : targets,
        notes,
        fixes);
  }
}
