package dev.imagespec.internal.hint;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The default target is an intersection of a few GPUs, and accepts some images that many lack. */
final class DevicesHint {

  private static final int TOLERATED_PERCENT = 5;

  private DevicesHint() {}

  static @Nullable Hint find(Spec spec) {
    if (!spec.isSwapchain() && CommonDesktopSupport.holds(spec)) {
      return null;
    }
    List<String> shares = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<ResolvedTarget> missed = new ArrayList<>();
    for (ResolvedTarget pcs : BuiltInTargets.pcFleetBySystem()) {
      ResolvedTarget fleet = SurfaceTargets.forSpec(spec, pcs);
      String name = fleet.name();
      TargetCoverage holding = TargetCoverage.check(spec, fleet);
      if (isTolerable(holding)) {
        continue;
      }
      TargetCoverage lacking =
          TargetCoverage.losing(
              fleet,
              d ->
                  !holding.covers(d)
                      && SpecCheck.faults(spec, d).stream().anyMatch(DevicesHint::isLack));
      if (!isTolerable(lacking)) {
        shares.add(WordLists.percentage(lacking.lost().size(), lacking.devices()) + " of " + name);
        notes.add(RealDeviceCounts.line(Verdict.UNSUPPORTED, lacking, ""));
        missed.add(
            new TargetSubset(name, fleet.devices(), fleet.members(), 100 - TOLERATED_PERCENT));
      }
    }
    if (missed.isEmpty()) {
      return null;
    }
    FixSearch fixes =
        FixSearch.search(
            spec,
            new TargetFixVerifier(
                Stream.concat(
                        missed.stream(),
                        Stream.of(requireNonNull(BuiltInTargets.find(BuiltInTargets.DEFAULT))))
                    .toList()));
    notes.addAll(fixes.notes());
    notes.add("to prove it on real devices, name a target such as gpuinfo-pc:share=99");
    return new Hint(
        "devices",
        ImageField.FORMAT,
        "the default target accepts this "
            + WordLists.join(spec.formats(), "or")
            + " image, but "
            + WordLists.and(shares)
            + " lack it (of device models, not players)",
        notes,
        fixes.texts());
  }

  private static boolean isTolerable(TargetCoverage coverage) {
    return coverage.lost().size() * 100L <= (long) TOLERATED_PERCENT * coverage.devices();
  }

  private static boolean isLack(RuleFault fault) {
    return fault.verdict() == Verdict.UNSUPPORTED || RealDeviceCounts.isAboveLimit(fault);
  }
}
