package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import java.util.List;
import java.util.function.Predicate;

/** What the search asks of the checker. */
public interface FixVerifier {
  boolean passes(Spec spec);

  /** The faults of each device, on the targets where the spec does not hold. */
  List<RuleFault> faults(Spec spec);

  /** Tells the formats that hold on some device on which a spec does not. */
  Predicate<Format> rescuers(Spec spec);

  /**
   * How many of a spec's choices no device could take; the most there can be if it is malformed.
   */
  int deadChoices(Spec spec);
}
