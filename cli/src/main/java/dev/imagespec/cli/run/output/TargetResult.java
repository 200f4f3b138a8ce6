package dev.imagespec.cli.run.output;

import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import java.util.List;

/** How the program fares on one target. Each device of the target is in exactly one group. */
public record TargetResult(ResolvedTarget target, List<DeviceGroup> groups) {
  public int count(DeviceOutcome outcome) {
    return groups.stream()
        .filter(group -> group.outcome() == outcome)
        .mapToInt(group -> group.devices().size())
        .sum();
  }

  /** The number of devices that the share is taken of: all that the program does not decline. */
  int counted() {
    return target.members().size() - count(DeviceOutcome.DECLINED);
  }

  /** A program that declines every device does not pass. */
  public boolean passes() {
    return count(DeviceOutcome.COVERED) >= TargetSubset.needed(target.share(), counted());
  }
}
