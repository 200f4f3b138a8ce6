package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
import java.util.List;

/** The findings of a spec on its targets, as every front end shows them. */
public final class Checker {
  private Checker() {}

  /** All findings, with notes and proven fixes; none if the spec is Supported. */
  public static List<Finding> check(Spec spec, List<? extends Devices> targets) {
    if (SpecCheck.holds(spec, targets)) {
      return List.of();
    }
    Findings findings = new Findings();
    for (Devices target : targets) {
      for (Device device : target.devices()) {
        findings.add(target, device, SpecCheck.faults(spec, device));
      }
    }
    Fixes fixes = Fixes.search(spec, targets);
    return findings.list(new ReferenceCensus(spec), fixes.notes(), fixes.texts());
  }

  /** Choices of a Supported spec that are Invalid and so never taken. They fail no build. */
  public static List<Finding> deadChoices(Spec spec) {
    List<Fault> dead = SpecCheck.deadChoices(spec);
    return dead.isEmpty() ? List.of() : Findings.plain(dead, "");
  }
}
