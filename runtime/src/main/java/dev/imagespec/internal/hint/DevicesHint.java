package dev.imagespec.internal.hint;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.fix.AdviceNote;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds an image that the default target accepts although many PCs lack it. The default target is
 * the intersection of only a few dozen GPUs, so it overlooks whole families of real ones.
 */
final class DevicesHint {
  /** The hint is given if more than this percentage of the PCs of one system lack the image. */
  private static final int TOLERATED_PERCENT = 5;

  private DevicesHint() {}

  static Optional<Hint> find(Spec spec) {
    if (!spec.isSwapchain() && CommonDesktopSupport.passes(spec)) {
      return Optional.empty();
    }
    List<String> percentages = new ArrayList<>();
    List<AdviceNote> notes = new ArrayList<>();
    List<ResolvedTarget> missed = new ArrayList<>();
    for (ResolvedTarget pcs : BuiltInTargets.pcFleetBySystem()) {
      ResolvedTarget fleet = SurfaceTargets.forSpec(spec, pcs);
      TargetCoverage passing = TargetCoverage.check(spec, fleet);
      if (isTolerable(passing)) {
        continue;
      }
      TargetCoverage lacking =
          TargetCoverage.losing(
              fleet,
              d ->
                  !passing.covers(d)
                      && SpecCheck.faults(spec, d).stream().anyMatch(DevicesHint::isLack));
      if (!isTolerable(lacking)) {
        percentages.add(
            WordLists.percentage(lacking.lost().size(), lacking.devices()) + " of " + fleet.name());
        notes.add(AdviceNote.plain(RealDeviceCounts.line(Verdict.UNSUPPORTED, lacking, "")));
        missed.add(
            new TargetSubset(
                fleet.name(), fleet.devices(), fleet.members(), 100 - TOLERATED_PERCENT));
      }
    }
    if (missed.isEmpty()) {
      return Optional.empty();
    }
    // A fix must still pass on the target of the build.
    missed.add(requireNonNull(BuiltInTargets.find(BuiltInTargets.DEFAULT)));
    SpecAdvice found = FixSearch.search(spec, new TargetFixVerifier(missed));
    notes.addAll(found.notes());
    String reason =
        "the default target accepts this "
            + WordLists.join(spec.formats(), "or")
            + " image, but "
            + WordLists.and(percentages)
            + " lack it (of device models, not players)";
    SpecAdvice advice =
        new SpecAdvice(found.fixes(), notes)
            .plus(
                "to prove it on real devices, name a target such as "
                    + BuiltInTargets.PC_FLEET
                    + ":share=99");
    return Optional.of(new Hint("devices", ImageField.FORMAT, reason, advice));
  }

  private static boolean isTolerable(TargetCoverage coverage) {
    return coverage.lost().size() * 100L <= (long) TOLERATED_PERCENT * coverage.devices();
  }

  /** Whether a fault is about the device, and not merely about what its report leaves unsaid. */
  private static boolean isLack(RuleFault fault) {
    return fault.verdict() == Verdict.UNSUPPORTED || RealDeviceCounts.isAboveLimit(fault);
  }
}
