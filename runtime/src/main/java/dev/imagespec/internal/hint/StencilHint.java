package dev.imagespec.internal.hint;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.fix.AdviceNote;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.fix.SpecChange;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a list of fallback formats that loses its stencil needlessly. The widely copied list {@code
 * {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT}} is one: a phone without the first format
 * takes the second, which has no stencil, although it supports the third.
 *
 * <p>A list that begins without a stencil gets no hint, since its program evidently needs none.
 */
final class StencilHint {
  private StencilHint() {}

  static Optional<Hint> find(Spec spec, List<? extends ResolvedTarget> targets) {
    List<Format> formats = spec.formats();
    if (spec.choice() != FormatChoice.FIRST_SUPPORTED
        || formats.size() < 3
        || !formats.get(0).hasStencil()) {
      return Optional.empty();
    }
    List<Format> stencilFirst =
        formats.stream().sorted(Comparator.comparing(format -> !format.hasStencil())).toList();
    if (stencilFirst.equals(formats)) {
      return Optional.empty();
    }
    List<TargetCoverage> affected =
        AffectedTargets.find(
            spec,
            targets,
            device -> SpecCheck.allPass(List.of(spec), device),
            device -> findNeedlessPick(spec, device).isPresent());
    if (affected.isEmpty()) {
      return Optional.empty();
    }
    Set<Format> picked = new LinkedHashSet<>();
    List<AdviceNote> notes = new ArrayList<>();
    for (TargetCoverage coverage : affected) {
      coverage
          .lost()
          .forEach(entry -> findNeedlessPick(spec, entry.device()).ifPresent(picked::add));
      if (coverage.devices() > 1) {
        notes.add(
            AdviceNote.plain(
                RealDeviceCounts.line(coverage, "", "loses the stencil", "lose the stencil")));
      }
    }
    notes.add(
        AdviceNote.plain("if the program uses the stencil, list the formats that have one first"));
    String reason =
        "a device of "
            + AffectedTargets.names(affected)
            + " may pick "
            + WordLists.join(picked, "or")
            + ", which has no stencil, although it supports a later format that has one";
    SpecChange reordering = SpecChange.between(spec, spec.withFormats(stencilFirst));
    return Optional.of(
        new Hint("stencil", ImageField.FORMAT, reason, new SpecAdvice(List.of(reordering), notes)));
  }

  /** Returns a format without stencil that comes before the device's first working one with it. */
  private static Optional<Format> findNeedlessPick(Spec spec, Device device) {
    for (Device kind : device.cases().isEmpty() ? List.of(device) : device.cases()) {
      Format withoutStencil = null;
      for (Format format : spec.formats()) {
        Verdict verdict =
            FaultCollector.worst(SpecCheck.faults(spec.withFormats(List.of(format)), kind));
        if (format.hasStencil() && verdict == Verdict.SUPPORTED) {
          if (withoutStencil != null) {
            return Optional.of(withoutStencil);
          }
          break;
        }
        // A profile is only a minimum, so its devices may well have a format that it leaves
        // Unproven.
        boolean mayBePicked = verdict == Verdict.SUPPORTED || verdict == Verdict.UNPROVEN;
        if (!format.hasStencil() && mayBePicked && withoutStencil == null) {
          withoutStencil = format;
        }
      }
    }
    return Optional.empty();
  }
}
