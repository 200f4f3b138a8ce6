package dev.imagespec.internal.explain;

import dev.imagespec.ImageField;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A fault in one exact wording, and the devices of each target that have it. */
record FaultOccurrences(RuleFault fault, Map<ResolvedTarget, Set<Device>> failing) {
  List<String> targetNames() {
    return failing.keySet().stream().map(ResolvedTarget::name).distinct().toList();
  }

  /**
   * Returns who completes the sentence "... is not guaranteed by". If the fault quotes a limit,
   * that is the limit of only those devices that state it, so they are counted.
   */
  List<String> guarantors() {
    if (fault.formatLacks()
        || !(ImageSize.FIELDS.contains(fault.field()) || fault.field() == ImageField.SAMPLES)) {
      return targetNames();
    }
    Set<String> names = new LinkedHashSet<>();
    for (ResolvedTarget target : failing.keySet()) {
      int count = countIn(target);
      names.add(
          count == target.members().size()
              ? target.name()
              : WordLists.count(count) + " of the devices in " + target.name());
    }
    return List.copyOf(names);
  }

  /** Returns the number of entries that have the fault, over all targets. */
  int count() {
    return failing.keySet().stream().mapToInt(this::countIn).sum();
  }

  private int countIn(ResolvedTarget target) {
    return TargetCoverage.losing(target, device -> isOn(target, device)).lost().size();
  }

  boolean isOn(ResolvedTarget target, Device device) {
    return failing.getOrDefault(target, Set.of()).contains(device);
  }
}
