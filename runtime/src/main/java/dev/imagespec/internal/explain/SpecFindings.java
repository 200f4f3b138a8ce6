package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.DeadChoices;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.ViewRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Gives the findings of a spec or a view on its targets, as every front end shows them. */
public final class SpecFindings {
  /** The way on that is always open to an image that is valid. */
  private static final String ASK_AT_RUN_TIME =
      "to use it only where it is supported, ask each GPU at run time and keep a fallback (in a spec, optional = true)";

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
    SpecAdvice advice = FixSearch.search(spec, new TargetFixVerifier(targets));

    List<TargetCoverage> missed = missedTargets(spec, targets);
    List<Finding> causes = explain(spec, targets, missed, List.of());
    if (Verdict.of(causes) == Verdict.INVALID) {
      String member = causes.get(0).field().member();
      return new SpecDiagnosis(
          causes,
          advice.isEmpty()
              ? advice.plus("no other target would help, so begin by correcting " + member)
              : advice);
    }
    if (advice.isEmpty()) {
      advice = advice.plus(ASK_AT_RUN_TIME);
    }
    for (String note : adviseOnTargets(missed, advice.fixes().isEmpty())) {
      advice = advice.plus(note);
    }
    return new SpecDiagnosis(causes, advice);
  }

  /** Returns the findings without a search for fixes, for a front end that has its own advice. */
  public static List<Finding> findings(Spec spec, List<? extends ResolvedTarget> targets) {
    if (SpecCheck.passes(spec, targets)) {
      return List.of();
    }
    List<TargetCoverage> missed = missedTargets(spec, targets);
    return explain(spec, targets, missed, adviseOnTargets(missed, false));
  }

  private static List<TargetCoverage> missedTargets(
      Spec spec, List<? extends ResolvedTarget> targets) {
    return targets.stream()
        .map(target -> TargetCoverage.check(spec, target))
        .filter(coverage -> !coverage.reachesShare())
        .toList();
  }

  private static List<String> adviseOnTargets(List<TargetCoverage> missed, boolean lastResort) {
    return missed.stream()
        .flatMap(coverage -> TargetAdvice.advise(coverage, lastResort).stream())
        .toList();
  }

  private static List<Finding> explain(
      Spec spec,
      List<? extends ResolvedTarget> targets,
      List<TargetCoverage> missed,
      List<String> advice) {
    FindingMerger findings = new FindingMerger();
    List<Spec> obligations =
        SpecCheck.malformed(spec).isEmpty() ? spec.obligations() : List.of(spec);
    List<String> closingNotes = new ArrayList<>();
    for (TargetCoverage coverage : missed) {
      ResolvedTarget target = coverage.target();
      for (Device device : target.devices()) {
        for (Spec obligation : coverage.covers(device) ? List.<Spec>of() : obligations) {
          findings.add(target, device, obligation.formats(), SpecCheck.faults(obligation, device));
        }
      }
      if (target.share() < 100 && coverage.covered() > 0 && !(target instanceof TargetSubset)) {
        closingNotes.add(
            "it reaches "
                + coverage.percentage()
                + " of "
                + target.name()
                + ", short of "
                + FindingMerger.describeShare(target));
      }
    }
    closingNotes.addAll(advice);
    return findings.list(
        (cause, headline, failing) -> {
          if (headline.verdict() == Verdict.INVALID) {
            return List.of();
          }
          Function<Device, List<RuleFault>> faults =
              device -> faultsWithCause(cause, obligations, device);
          return spec.isSwapchain()
              ? SurfaceNotes.forFinding(failing, faults)
              : RealDeviceCounts.describeDevicesBehindProfiles(failing, targets, faults);
        },
        closingNotes);
  }

  private static List<RuleFault> faultsWithCause(
      FaultCause cause, List<Spec> obligations, Device device) {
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
   * Returns the findings of a view on the devices that can create its image. There are none if the
   * image and the view together reach each target's share.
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
   * Returns the findings of a view whose image is known to pass on every device of a target. A GPU
   * is not asked about the image again.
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

  /** Returns the findings that fail no build: choices that are Invalid, and so are never taken. */
  public static List<Finding> warnings(Spec spec) {
    return FindingMerger.plain(DeadChoices.find(spec), "");
  }
}
