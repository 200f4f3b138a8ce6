package dev.imagespec.internal.report;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import org.jspecify.annotations.Nullable;

/**
 * What all the images of a report reach together on one target.
 *
 * @param covered the devices on which every required image passes
 * @param coveredWithoutAskedFirst the same if the images are left out whose format the program
 *     asked the driver about first
 * @param startup null unless the report is of a run that created a logical device
 */
public record TargetTotals(
    ResolvedTarget target,
    int covered,
    int coveredWithoutAskedFirst,
    @Nullable StartupSummary startup) {
  public int devices() {
    return target.members().size();
  }

  public boolean reachesShare() {
    return covered >= TargetSubset.needed(target);
  }
}
