package dev.imagespec.cli.run.search;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a run needed from its device. Equal demands of different runs are checked once.
 *
 * @param <D> the type of a device
 */
public interface Demand<D> {
  /**
   * Whether the logical device was created with it, as with a version, an extension or a feature.
   * Any other demand is an image with its uses.
   */
  boolean isEnabledAtStart();

  /** Returns how a device misses this demand, or null if the device meets it. */
  @Nullable Shortfall shortfallOf(D device);

  /**
   * How a device misses a demand.
   *
   * @param reason a text that is equal for devices that miss the demand in the same way
   * @param noticeable whether the program can have seen it coming, because it asked the driver
   *     about the format, or because a device limit shows it
   * @param certain false if the device's data cannot tell whether it meets the demand
   */
  record Shortfall(String reason, boolean noticeable, boolean certain) {}
}
