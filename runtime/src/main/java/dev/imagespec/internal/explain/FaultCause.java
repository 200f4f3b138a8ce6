package dev.imagespec.internal.explain;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What some faults, perhaps of several devices, have in common. Each cause gives one finding.
 *
 * @param detail what tells the causes of one field apart
 */
record FaultCause(ImageField field, String detail) {
  private static final Set<ImageField> SIDES =
      EnumSet.range(ImageField.WIDTH, ImageField.MAX_HEIGHT);

  /** Takes the formats that were tried, since each that a caller may pass fails by itself. */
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
