package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.fix.FixVerifier;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Judges for the search of fixes by some targets. */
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
        for (Device device : target.devices()) {
          faults.addAll(SpecCheck.faults(spec, device));
        }
      }
    }
    return faults;
  }

  @Override
  public Predicate<Format> rescuers(Spec spec) {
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
  public int deadChoices(Spec spec) {
    return SpecCheck.malformed(spec).isEmpty()
        ? SpecCheck.deadChoices(spec).size()
        : Integer.MAX_VALUE;
  }
}
