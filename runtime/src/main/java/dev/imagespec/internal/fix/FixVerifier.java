package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the search for fixes needs of the checker, which is in a later layer. */
public interface FixVerifier {
  /** Whether a spec passes on every target. */
  boolean passes(Spec spec);

  /** Returns the faults of each device, for the targets on which the spec does not pass. */
  List<RuleFault> faults(Spec spec);

  /** Returns a test for the formats that would pass on some device on which a spec fails. */
  Predicate<Format> usefulFallbacks(Spec spec);

  /**
   * Counts the choices of a spec that no device could take. A malformed spec gets the highest
   * count, so that any well-formed change to it is an improvement.
   */
  int countDeadChoices(Spec spec);

  /**
   * Says on how much of its targets a spec passes, as "96.2% of gpuinfo-pc", for a spec that misses
   * a share. It is empty unless the spec passes on most devices of every target.
   */
  Optional<String> describeNearMiss(Spec spec);
}
