package dev.imagespec.internal.hint;

import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Decides on which targets a problem affects enough devices to deserve a hint. */
final class AffectedTargets {
  private AffectedTargets() {}

  /**
   * Returns the affected devices of each target that would miss its share without them.
   *
   * @param passes tells the devices on which the spec passes
   * @param affected tells the devices on which the spec passes but has the problem
   */
  static List<TargetCoverage> find(
      Spec spec,
      List<? extends ResolvedTarget> targets,
      Predicate<Device> passes,
      Predicate<Device> affected) {
    List<TargetCoverage> found = new ArrayList<>();
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      TargetCoverage unaffected = TargetCoverage.losing(target, affected);
      if (unaffected.lost().isEmpty()) {
        continue;
      }

      if (!TargetCoverage.losing(target, d -> !unaffected.covers(d) || !passes.test(d))
          .reachesShare()) {
        found.add(unaffected);
      }
    }
    return found;
  }

  /** Returns the names of the targets, as "A and B". */
  static String names(List<TargetCoverage> affected) {
    return WordLists.and(affected.stream().map(coverage -> coverage.target().name()).toList());
  }
}
