package dev.imagespec.internal.report;

import java.util.List;

/**
 * How the version, the extensions and the features that a run enabled fit one target.
 *
 * @param startable how many of the target's devices have all of them
 * @param costs those that some device lacks, the most costly first
 * @param filter the target with the options that keep only the startable devices, or "" if it would
 *     keep all devices or none
 */
public record StartupSummary(int startable, List<Cost> costs, String filter) {
  /** A version, an extension or a feature, with the number of devices that lack it. */
  public record Cost(String name, int lacking) {}
}
