package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.internal.fix.Judge;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Judges for the search of fixes by some targets. */
public record TargetJudge(List<? extends Devices> targets) implements Judge {
  @Override
  public boolean holds(Spec spec) {
    return SpecCheck.holds(spec, targets);
  }

  @Override
  public List<Fault> faults(Spec spec) {
    List<Fault> faults = new ArrayList<>();
    for (Devices target : targets) {
      if (target.share() == 100 || !Coverage.of(spec, target).reachesShare()) {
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
    for (Devices target : targets) {
      Coverage coverage = Coverage.of(spec, target);
      for (Device device : target.devices()) {
        if (!coverage.covers(device)) {
          failing.addAll(device.cases().isEmpty() ? List.of(device) : device.cases());
        }
      }
    }
    return format -> {
      List<Spec> alone = List.of(spec.withFormats(List.of(format)));
      return failing.stream().anyMatch(device -> SpecCheck.allHold(alone, device));
    };
  }

  @Override
  public int deadChoices(Spec spec) {
    return SpecCheck.malformed(spec).isEmpty()
        ? SpecCheck.deadChoices(spec).size()
        : Integer.MAX_VALUE;
  }
}
