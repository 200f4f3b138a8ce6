package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.Verdict;
import dev.imagespec.internal.fix.Fixes;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.model.Subset;
import dev.imagespec.internal.model.View;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.Rules;
import dev.imagespec.internal.rules.ViewRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The findings of a spec on its targets, as every front end shows them. */
public final class Checker {
  private Checker() {}

  /** All findings, with notes and proven fixes; none if the spec is Supported. */
  public static List<Finding> check(Spec spec, List<? extends Devices> targets) {
    if (SpecCheck.holds(spec, targets)) {
      return List.of();
    }
    Fixes fixes = Fixes.search(spec, new TargetJudge(targets));
    return explain(spec, targets, fixes.notes(), fixes.texts());
  }

  /**
   * The same findings with no search for fixes, for a front end that has its own words for them.
   */
  public static List<Finding> findings(Spec spec, List<? extends Devices> targets) {
    return SpecCheck.holds(spec, targets)
        ? List.of()
        : explain(spec, targets, List.of(), List.of());
  }

  private static List<Finding> explain(
      Spec spec, List<? extends Devices> targets, List<String> fixNotes, List<String> fixes) {
    Findings findings = new Findings();
    List<Spec> obligations =
        SpecCheck.malformed(spec).isEmpty() ? spec.obligations() : List.of(spec);
    List<String> shares = new ArrayList<>();
    for (Devices target : targets) {
      Coverage coverage = Coverage.of(spec, target);
      if (coverage.reachesShare()) {
        continue;
      }
      for (Device device : target.devices()) {
        for (Spec obligation : coverage.covers(device) ? List.<Spec>of() : obligations) {
          findings.add(target, device, obligation.formats(), SpecCheck.faults(obligation, device));
        }
      }
      if (target.share() < 100 && coverage.covered() > 0 && !(target instanceof Subset)) {
        shares.add(
            "it reaches "
                + coverage.percentage()
                + " of "
                + target.name()
                + ", short of "
                + Reach.share(target));
      }
    }
    return findings.list(
        (cause, fault, failing) -> {
          List<String> notes = new ArrayList<>();
          if (fault.verdict() != Verdict.INVALID) {
            notes.addAll(
                Census.behind(failing, targets, device -> faultsOf(cause, obligations, device)));
            notes.addAll(shares);
          }
          notes.addAll(fixNotes);
          return notes;
        },
        fixes);
  }

  private static List<Fault> faultsOf(Cause cause, List<Spec> obligations, Device device) {
    List<Fault> faults = new ArrayList<>();
    for (Spec obligation : obligations) {
      for (Fault fault : SpecCheck.faults(obligation, device)) {
        if (Cause.of(fault, obligation.formats()).equals(cause)) {
          faults.add(fault);
        }
      }
    }
    return faults;
  }

  /**
   * All that speaks against a view, on the devices that can create its image. None if both are
   * valid on as many as each target's share asks for.
   */
  public static List<Finding> checkView(Image image, View view, List<? extends Devices> targets) {
    Faults anywhere = new Faults();
    Rules.universal(image, anywhere);
    if (!anywhere.isEmpty()) {
      return List.of();
    }
    ViewRules.universal(image, view, anywhere);
    if (!anywhere.isEmpty()) {
      return Findings.plain(anywhere.list(), "");
    }
    Findings findings = new Findings();
    for (Devices target : targets) {
      addView(
          image, view, target, device -> ImageCheck.ofCreation(image, device).isEmpty(), findings);
    }
    return findings.list();
  }

  /**
   * The same for an image that is known to hold on all of a target, whose GPU is not asked again.
   */
  public static List<Finding> checkView(Image image, View view, Devices target) {
    Findings findings = new Findings();
    addView(image, view, target, device -> true, findings);
    return findings.list();
  }

  private static void addView(
      Image image, View view, Devices target, Predicate<Device> creates, Findings findings) {
    if (!Coverage.losing(
            target, d -> !creates.test(d) || !ImageCheck.ofView(image, view, d).isEmpty())
        .reachesShare()) {
      for (Device device : target.devices()) {
        if (creates.test(device)) {
          findings.add(target, device, List.of(), ImageCheck.ofView(image, view, device).list());
        }
      }
    }
  }

  /**
   * What fails no build: choices that are Invalid and so never taken, and a cube array view that
   * the spec does not declare and a target may lack.
   */
  public static List<Finding> warnings(Spec spec, List<? extends Devices> targets) {
    List<Fault> dead = SpecCheck.deadChoices(spec);
    List<Finding> warnings = new ArrayList<>(dead.isEmpty() ? List.of() : Findings.plain(dead, ""));
    int layers = spec.size().arrayLayers();
    if (spec.request().has(ImageFlag.CUBE_COMPATIBLE)
        && layers > 6
        && layers % 6 == 0
        && spec.image().viewTypes().isEmpty()
        && (spec.request().usage() & ~Masks.CORE_USAGE & ~Masks.VIEWLESS) == 0) {
      Findings findings = new Findings();
      for (Devices target : targets) {
        Coverage coverage =
            Coverage.losing(target, d -> !d.facts().has(DeviceFeature.IMAGE_CUBE_ARRAY));
        for (Device device : coverage.reachesShare() ? List.<Device>of() : target.devices()) {
          Faults out = new Faults();
          out.need(
              device.facts(),
              DeviceFeature.IMAGE_CUBE_ARRAY,
              "VUID-VkImageViewCreateInfo-viewType-01004",
              ImageField.ARRAY_LAYERS,
              "the image holds, but its cube array view");
          findings.add(target, device, List.of(), out.list());
        }
      }
      warnings.addAll(findings.list());
    }
    return warnings;
  }
}
