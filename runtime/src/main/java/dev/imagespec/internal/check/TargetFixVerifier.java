package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.fix.FixVerifier;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Checks whether a candidate fix makes the spec pass on every target. */
public record TargetFixVerifier(List<? extends ResolvedTarget> targets) implements FixVerifier {
  @Override
  public boolean passes(Spec spec) {
    return SpecCheck.passes(spec, targets);
  }

  @Override
  public List<RuleFault> faults(Spec spec) {
    List<RuleFault> faults = new ArrayList<>();
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      if (target.share() == 100 || !TargetCoverage.check(spec, target).reachesShare()) {
        faults.addAll(decisiveFaults(spec, target));
      }
    }
    return faults;
  }

  /** Returns the faults of each device, without those that the target's share would tolerate. */
  private static List<RuleFault> decisiveFaults(Spec spec, ResolvedTarget target) {
    List<RuleFault> faults = new ArrayList<>();
    Map<RuleFault, Set<Device>> failing = new LinkedHashMap<>();
    for (Device device : target.devices()) {
      for (RuleFault fault : SpecCheck.faults(spec, device)) {
        faults.add(fault);
        failing.computeIfAbsent(fault, f -> TargetCoverage.newDeviceSet()).add(device);
      }
    }
    faults.removeAll(ToleratedFaults.find(target, failing));
    return faults;
  }

  @Override
  public Predicate<Format> usefulFallbacks(Spec spec) {
    List<Device> failing = new ArrayList<>();
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      TargetCoverage coverage = TargetCoverage.check(spec, target);
      for (Device device : target.devices()) {
        if (!coverage.covers(device)) {
          failing.addAll(device.cases().isEmpty() ? List.of(device) : device.cases());
        }
      }
    }
    return format -> {
      List<Spec> alone = List.of(spec.withFormats(List.of(format)));
      return failing.stream().anyMatch(device -> SpecCheck.allPass(alone, device));
    };
  }

  @Override
  public Optional<String> describeNearMiss(Spec spec) {
    List<String> reached = new ArrayList<>();
    for (ResolvedTarget target : targets) {
      TargetCoverage coverage = TargetCoverage.check(spec, target);
      // A percentage of a subset would be taken for one of the whole target.
      if (coverage.covered() <= coverage.lost().size() || target instanceof TargetSubset) {
        return Optional.empty();
      }
      if (!coverage.reachesShare()) {
        reached.add(coverage.percentage() + " of " + target.name());
      }
    }
    return Optional.of(WordLists.and(reached));
  }

  @Override
  public int countDeadChoices(Spec spec) {
    return SpecCheck.malformed(spec).isEmpty() ? DeadChoices.find(spec).size() : Integer.MAX_VALUE;
  }
}
