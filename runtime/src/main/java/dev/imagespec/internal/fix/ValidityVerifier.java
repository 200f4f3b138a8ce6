package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Accepts every spec that is valid, whether or not the devices of its targets support it. */
record ValidityVerifier(FixVerifier onTargets) implements FixVerifier {
  @Override
  public boolean passes(Spec spec) {
    return faults(spec).isEmpty();
  }

  @Override
  public List<RuleFault> faults(Spec spec) {
    return onTargets.faults(spec).stream().filter(f -> f.verdict() == Verdict.INVALID).toList();
  }

  @Override
  public Predicate<Format> usefulFallbacks(Spec spec) {
    return format -> false;
  }

  @Override
  public int countDeadChoices(Spec spec) {
    return onTargets.countDeadChoices(spec);
  }

  @Override
  public Optional<String> describeNearMiss(Spec spec) {
    return Optional.empty();
  }
}
