package dev.imagespec.internal.hint;

import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.List;

/** Finds all the hints for a spec. */
public final class HintSearch {
  private HintSearch() {}

  /**
   * Returns the hints for a spec, judged on the devices on which it passes.
   *
   * @param targetIsDefault whether the user has named no target
   */
  public static List<Hint> find(
      Spec spec, List<? extends ResolvedTarget> targets, boolean targetIsDefault) {
    if (!SpecCheck.malformed(spec).isEmpty()) {
      return List.of();
    }
    List<Hint> hints = new ArrayList<>(UseHints.find(spec, targets));
    StencilHint.find(spec, targets).ifPresent(hints::add);
    if (targetIsDefault && SpecCheck.passes(spec, targets)) {
      DevicesHint.find(spec).ifPresent(hints::add);
    }
    return hints;
  }
}
