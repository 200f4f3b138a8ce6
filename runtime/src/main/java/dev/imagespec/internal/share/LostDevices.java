package dev.imagespec.internal.share;

import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import java.util.BitSet;
import java.util.List;

/**
 * The devices of a target on which an image does not pass. This is a value that is cheap to
 * compare, so images that lose the same devices can be grouped.
 *
 * @param indices positions in the target's list of members; never changed
 */
public record LostDevices(ResolvedTarget target, BitSet indices) {
  public static LostDevices from(TargetCoverage coverage) {
    List<TargetDevice> members = coverage.target().members();
    BitSet indices = new BitSet();
    for (int i = 0; i < members.size(); i++) {
      indices.set(i, !coverage.covers(members.get(i).device()));
    }
    return new LostDevices(coverage.target(), indices);
  }

  public int count() {
    return indices.cardinality();
  }

  public List<TargetDevice> list() {
    return indices.stream().mapToObj(target.members()::get).toList();
  }

  /** Returns the number of the target's devices that are not lost. */
  public int remaining() {
    return target.members().size() - count();
  }

  /** Returns whether enough devices remain for the target's share. */
  public boolean leavesShare() {
    return indices.isEmpty() || remaining() >= TargetSubset.needed(target);
  }
}
