package dev.imagespec.internal.explain;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What makes some faults, perhaps of several devices, the same problem. Each cause gives one
 * finding.
 *
 * @param detail tells apart the causes that belong to one field
 */
record FaultCause(ImageField field, String detail) {
  private static final Set<ImageField> SIDES =
      EnumSet.range(ImageField.WIDTH, ImageField.MAX_HEIGHT);

  /**
   * Returns the cause of a fault. Each invalid rule, flag and view type is a cause of its own. All
   * four bounds on the width and height are one cause, and so is everything that a format lacks.
   *
   * @param formats the formats that were tried. If the caller chooses the format, each is tried
   *     alone and is a separate cause.
   */
  static FaultCause classify(RuleFault fault, List<Format> formats) {
    ImageField field = fault.field();
    if (fault.verdict() == Verdict.INVALID
        || field == ImageField.FLAGS
        || field == ImageField.VIEW_TYPES) {
      return new FaultCause(
          field, fault.vuid() + fault.reason().replace("guaranteed", "supported"));
    }
    if (SIDES.contains(field)) {
      return new FaultCause(ImageField.WIDTH, "");
    }
    boolean ofFormat =
        field == ImageField.FORMAT || field == ImageField.USAGE || field == ImageField.FEATURES;
    return fault.formatLacks() && ofFormat
        ? new FaultCause(ImageField.FORMAT, formats.toString())
        : new FaultCause(field, "");
  }
}
