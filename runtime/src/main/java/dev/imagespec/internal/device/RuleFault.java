package dev.imagespec.internal.device;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;

/**
 * One broken rule on one device.
 *
 * @param reason a sentence; unless the fault is Invalid, "by" and the targets complete it
 * @param formatLacks whether the format is what the device lacks, so that another might do
 */
public record RuleFault(
    Verdict verdict, ImageField field, String vuid, String reason, boolean formatLacks) {
  /** The rule that every refused query breaks. */
  public static final String NO_SUCH_IMAGE = "imageCreateMaxMipLevels-02251";

  /** Whether another fault, perhaps of another device, has the same cause. */
  public boolean isLike(RuleFault other) {
    if (formatLacks || other.formatLacks) {
      return formatLacks == other.formatLacks;
    }
    return vuid.equals(other.vuid) && (field == other.field || vuid.isEmpty());
  }
}
