package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Merges the faults of many devices into findings, one for all the targets that fail alike. */
public final class Findings {
  private final Map<Fault, Map<Devices, List<Device>>> failing = new LinkedHashMap<>();

  /** The findings of one device's faults, with no notes or fixes. */
  public static List<Finding> plain(List<Fault> faults, String target) {
    return faults.stream().map(f -> finding(f, List.of(target), List.of(), List.of())).toList();
  }

  void add(Devices target, Device device, List<Fault> faults) {
    for (Fault fault : faults) {
      failing
          .computeIfAbsent(fault, f -> new LinkedHashMap<>())
          .computeIfAbsent(target, t -> new ArrayList<>())
          .add(device);
    }
  }

  /** Worst first. The census gives a fault's line about the reference GPUs. */
  List<Finding> list(
      Function<Fault, List<String>> census, List<String> lastNotes, List<String> fixes) {
    List<Finding> findings = new ArrayList<>();
    failing.forEach(
        (fault, targets) -> {
          List<String> notes = new ArrayList<>();
          if (fault.verdict() != Verdict.INVALID) {
            targets.forEach(
                (target, devices) -> notes.addAll(share(fault.verdict(), target, devices)));
            if (targets.keySet().stream()
                .noneMatch(t -> t.name().equals(BuiltIns.REFERENCE_GPUS))) {
              notes.addAll(census.apply(fault));
            }
          }
          notes.addAll(fault.formatLacks() ? lastNotes : List.of());
          findings.add(
              finding(
                  fault,
                  targets.keySet().stream().map(Devices::name).distinct().toList(),
                  notes,
                  fixes));
        });
    findings.sort(Comparator.comparing(Finding::verdict).reversed());
    return List.copyOf(findings);
  }

  private static Finding finding(
      Fault fault, List<String> targets, List<String> notes, List<String> fixes) {
    boolean universal = fault.verdict() == Verdict.INVALID;
    String reason = fault.reason() + (universal ? " (on any device)" : " by " + Words.and(targets));
    return new Finding(
        fault.verdict(),
        fault.field(),
        fault.vuid(),
        reason,
        universal ? List.of() : targets,
        notes,
        fixes);
  }

  /** Returns "21 of 58 reference GPUs lack it, among them A and B" for a target of many devices. */
  static List<String> share(Verdict verdict, Devices target, List<Device> devices) {
    if (target.devices().size() == 1 || devices.isEmpty()) {
      return List.of();
    }
    String group =
        target.name().equals(BuiltIns.REFERENCE_GPUS)
            ? "reference GPUs"
            : "devices in " + target.name();
    boolean one = devices.size() == 1;
    String verb =
        verdict == Verdict.UNSUPPORTED
            ? (one ? "lacks it" : "lack it")
            : (one ? "does" : "do") + " not guarantee it";
    return List.of(
        devices.size()
            + " of "
            + target.devices().size()
            + " "
            + group
            + " "
            + verb
            + (devices.size() > 2 ? ", among them " : ": ")
            + Words.and(examples(devices)));
  }

  /** Two names, of different makers where there are any. */
  private static List<String> examples(List<Device> devices) {
    List<String> names = devices.stream().map(d -> d.facts().name()).distinct().toList();
    String first = names.get(0);
    String maker = first.split(" ", 2)[0];
    String second =
        names.stream()
            .filter(n -> !n.startsWith(maker))
            .findFirst()
            .orElse(names.get(names.size() - 1));
    return first.equals(second) ? List.of(first) : List.of(first, second);
  }
}
