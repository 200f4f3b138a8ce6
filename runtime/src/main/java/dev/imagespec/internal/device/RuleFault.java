package dev.imagespec.internal.device;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;

/**
 * One rule that an image breaks on one device.
 *
 * @param reason a sentence. Unless the fault is Invalid, it is left open at its end, where a
 *     finding adds "by" and the names of the targets.
 * @param formatLacks whether the device lacks something of the format, so that another format might
 *     work
 */
public record RuleFault(
    Verdict verdict, ImageField field, String vuid, String reason, boolean formatLacks) {
  /** The rule that every refused query breaks. */
  public static final String NO_SUCH_IMAGE = "imageCreateMaxMipLevels-02251";

  /** Returns whether another fault, perhaps on another device, has the same cause. */
  public boolean isLike(RuleFault other) {
    if (formatLacks || other.formatLacks) {
      return formatLacks == other.formatLacks;
    }
    return vuid.equals(other.vuid) && (field == other.field || vuid.isEmpty());
  }
}
