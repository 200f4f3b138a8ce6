package dev.imagespec.internal.population;

import dev.imagespec.internal.device.Device;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some of a target's members as a target of their own. */
public record TargetSubset(
    String name, List<Device> devices, List<TargetDevice> members, double share)
    implements ResolvedTarget {
  /**
   * Returns the target with only some of its devices, under the same name. Its share asks for as
   * many members as that of the whole target did, or for all members if fewer are left.
   */
  public static ResolvedTarget keep(ResolvedTarget whole, Predicate<Device> kept) {
    List<Device> devices = whole.devices().stream().filter(kept).toList();
    if (devices.size() == whole.devices().size()) {
      return whole;
    }
    List<TargetDevice> members =
        whole.members().stream().filter(m -> kept.test(m.device())).toList();
    return new TargetSubset(
        whole.name(), devices, members, Math.min(100, 100.0 * needed(whole) / members.size()));
  }

  /** Equal only to itself, like every target: comparing thousands of members would tell no more. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  /** Returns the smallest number of members that meets a target's share. */
  public static int needed(ResolvedTarget target) {
    return needed(target.share(), target.members().size());
  }

  /** Returns the fewest of some devices that make up a percentage, but at least one. */
  public static int needed(double share, int devices) {
    // The margin keeps a product such as 99.9% of 1,000 from being rounded up to 1,000.
    return Math.max(1, (int) Math.ceil(share * devices / 100 - 1e-9));
  }
}
