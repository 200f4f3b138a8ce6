package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.View;
import java.util.ArrayList;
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

  /**
   * What fails no build: choices that are Invalid and so never taken, and a view that may be
   * impossible.
   */
  public static List<Finding> warnings(Spec spec, List<? extends Devices> targets) {
    List<Fault> dead = SpecCheck.deadChoices(spec);
    List<Finding> warnings = new ArrayList<>(dead.isEmpty() ? List.of() : Findings.plain(dead, ""));
    if (spec.request().has(ImageFlag.CUBE_COMPATIBLE)
        && View.type(spec.image()) == ImageViewType.TYPE_CUBE_ARRAY) {
      Findings findings = new Findings();
      for (Devices target : targets) {
        for (Device device : target.devices()) {
          Faults out = new Faults();
          out.need(
              device.facts(),
              DeviceFeature.IMAGE_CUBE_ARRAY,
              "VUID-VkImageViewCreateInfo-viewType-01004",
              ImageField.ARRAY_LAYERS,
              "the image holds, but its cube array view");
          findings.add(target, device, out.list());
        }
      }
      warnings.addAll(findings.list(fault -> List.of(), List.of(), List.of()));
    }
    return warnings;
  }
}
