package dev.imagespec.cli.run.search;

import java.util.List;

/**
 * What the search learns from one run.
 *
 * @param demands what the run enabled, and the images that it made
 * @param passedOver images that the program seems to have considered and not made, such as the
 *     middle entry of a fallback list
 */
public record RunEvidence<D>(Ending ending, List<Demand<D>> demands, List<Demand<D>> passedOver) {
  /** How far the program got. */
  public enum Ending {
    /** It got a logical device, and ended as the first run did. */
    NORMAL,
    /** It never got a logical device. */
    NO_LOGICAL_DEVICE,
    /** It got a logical device, and then crashed, hung or ended in another way. */
    ABNORMAL,
    /** It did not see the device as it is, or the agent did not see all that it did. */
    INCONCLUSIVE
  }
}
