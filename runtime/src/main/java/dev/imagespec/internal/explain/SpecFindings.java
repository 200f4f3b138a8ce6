package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.ViewRules;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The findings of a spec on its targets, as every front end shows them. */
public final class SpecFindings {
  private SpecFindings() {}

  /** Returns all findings, with their fixes in Java's syntax. There are none if the spec passes. */
  public static List<Finding> check(Spec spec, List<? extends ResolvedTarget> targets) {
    return diagnose(spec, targets).findings(MemberSyntax.JAVA);
  }

  /** Returns the same with the fixes as data, for a front end that has another syntax. */
  public static SpecDiagnosis diagnose(Spec spec, List<? extends ResolvedTarget> targets) {
    if (SpecCheck.passes(spec, targets)) {
      return SpecDiagnosis.PASSES;
    }
    return new SpecDiagnosis(
        explain(spec, targets), FixSearch.search(spec, new TargetFixVerifier(targets)));
  }

  /**
   * The same findings with no search for fixes, for a front end that has its own words for them.
   */
  public static List<Finding> findings(Spec spec, List<? extends ResolvedTarget> targets) {
    return SpecCheck.passes(spec, targets) ? List.of() : explain(spec, targets);
  }

  private static List<Finding> explain(Spec spec, List<? extends ResolvedTarget> targets) {
    FindingMerger findings = new FindingMerger();
    List<Spec> obligations =
        SpecCheck.malformed(spec).isEmpty() ? spec.obligations() : List.of(spec);
    List<String> shares = new ArrayList<>();
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      TargetCoverage coverage = TargetCoverage.check(spec, target);
      if (coverage.reachesShare()) {
        continue;
      }
      for (Device device : target.devices()) {
        for (Spec obligation : coverage.covers(device) ? List.<Spec>of() : obligations) {
          findings.add(target, device, obligation.formats(), SpecCheck.faults(obligation, device));
        }
      }
      if (target.share() < 100 && coverage.covered() > 0 && !(target instanceof TargetSubset)) {
        shares.add(
            "it reaches "
                + coverage.percentage()
                + " of "
                + target.name()
                + ", short of "
                + FindingMerger.describeShare(target));
      }
    }
    return findings.list(
        (cause, fault, failing) -> {
          List<String> notes = new ArrayList<>();
          if (fault.verdict() != Verdict.INVALID) {
            Function<Device, List<RuleFault>> faults =
                device -> faultsOf(cause, obligations, device);
            notes.addAll(
                spec.isSwapchain()
                    ? SurfaceNotes.forFinding(failing, faults)
                    : RealDeviceCounts.behind(failing, targets, faults));
            notes.addAll(shares);
          }

          return notes;
        },
        List.of());
  }

  private static List<RuleFault> faultsOf(FaultCause cause, List<Spec> obligations, Device device) {
    List<RuleFault> faults = new ArrayList<>();
    for (Spec obligation : obligations) {
      for (RuleFault fault : SpecCheck.faults(obligation, device)) {
        if (FaultCause.classify(fault, obligation.formats()).equals(cause)) {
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
  public static List<Finding> checkView(
      ImageDescription image, ViewDescription view, List<? extends ResolvedTarget> targets) {
    FaultCollector anywhere = new FaultCollector();
    ImageRules.universal(image, anywhere);
    if (!anywhere.isEmpty()) {
      return List.of();
    }
    ViewRules.universal(image, view, anywhere);
    if (!anywhere.isEmpty()) {
      return FindingMerger.plain(anywhere.list(), "");
    }
    FindingMerger findings = new FindingMerger();
    for (ResolvedTarget target : targets) {
      addView(
          image,
          view,
          target,
          device -> ImageCheck.creationFaults(image, device).isEmpty(),
          findings);
    }
    return findings.list();
  }

  /**
   * The same for an image that is known to hold on all of a target, whose GPU is not asked again.
   */
  public static List<Finding> checkView(
      ImageDescription image, ViewDescription view, ResolvedTarget target) {
    FindingMerger findings = new FindingMerger();
    addView(image, view, target, device -> true, findings);
    return findings.list();
  }

  private static void addView(
      ImageDescription image,
      ViewDescription view,
      ResolvedTarget target,
      Predicate<Device> creates,
      FindingMerger findings) {
    if (!TargetCoverage.losing(
            target, d -> !creates.test(d) || !ImageCheck.viewFaults(image, view, d).isEmpty())
        .reachesShare()) {
      for (Device device : target.devices()) {
        if (creates.test(device)) {
          findings.add(
              target, device, List.of(), ImageCheck.viewFaults(image, view, device).list());
        }
      }
    }
  }

  /**
   * What fails no build: choices that are Invalid and so never taken, and a cube array view that
   * the spec does not declare and a target may lack.
   */
  public static List<Finding> warnings(Spec spec, List<? extends ResolvedTarget> targets) {
    List<RuleFault> dead = SpecCheck.deadChoices(spec);
    List<Finding> warnings =
        new ArrayList<>(dead.isEmpty() ? List.of() : FindingMerger.plain(dead, ""));
    int layers = spec.size().arrayLayers();
    if (spec.request().has(ImageFlag.CUBE_COMPATIBLE)
        && layers > 6
        && layers % 6 == 0
        && spec.image().viewTypes().isEmpty()
        && (spec.request().usage() & ~BitMasks.CORE_USAGE & ~BitMasks.VIEWLESS) == 0) {
      FindingMerger findings = new FindingMerger();
      for (ResolvedTarget target : targets) {
        TargetCoverage coverage =
            TargetCoverage.losing(target, d -> !d.facts().has(DeviceFeature.IMAGE_CUBE_ARRAY));
        for (Device device : coverage.reachesShare() ? List.<Device>of() : target.devices()) {
          FaultCollector out = new FaultCollector();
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
