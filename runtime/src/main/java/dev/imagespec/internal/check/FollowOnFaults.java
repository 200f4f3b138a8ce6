package dev.imagespec.internal.check;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageDescription;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes the faults that only follow from another fault of the same image, so that one mistake
 * gives one finding. The rules know nothing of each other, and one mistake often breaks several.
 *
 * <p>A fault that is Invalid is always kept. One that depends on the device is removed in these
 * cases:
 *
 * <ul>
 *   <li>Its member is invalid anyway. With {@code mipLevels = 20} on a 64 x 64 image, it does not
 *       help to hear that 20 is also above the device's limit.
 *   <li>It is about the sample count, and any member is invalid. A device offers only 1 sample for
 *       most invalid images, so its answer says nothing about the corrected image.
 *   <li>It says that the device refuses one of the flags, and any member is invalid. The flag
 *       usually takes part in the invalid combination, and no device accepts that.
 *   <li>It says that the format lacks a usage, a feature or an image type, and the device does not
 *       have the format at all.
 *   <li>An earlier fault blames the same member in the same way. A width can be above both {@code
 *       maxImageDimension2D} and {@code maxFramebufferWidth}, and the first is enough. Flags are
 *       exempt, because each flag is a mistake of its own.
 * </ul>
 *
 * <p>No problem is hidden for good. If it is still there after the first has been mended, it is
 * reported then, and a fix is always checked against all the rules.
 */
final class FollowOnFaults {
  private static final Set<ImageField> DEPEND_ON_FORMAT =
      EnumSet.of(ImageField.USAGE, ImageField.FEATURES, ImageField.TYPE);

  private record FaultTopic(ImageField field, boolean formatLacks) {}

  private FollowOnFaults() {}

  static List<RuleFault> remove(ImageDescription image, List<RuleFault> faults) {
    Set<ImageField> invalid = EnumSet.noneOf(ImageField.class);
    boolean formatMissing = false;
    for (RuleFault fault : faults) {
      if (fault.verdict() == Verdict.INVALID) {
        invalid.add(fault.field());
      }
      formatMissing |= fault.formatLacks() && fault.field() == ImageField.FORMAT;
    }
    Set<FaultTopic> blamed = new HashSet<>();
    List<RuleFault> kept = new ArrayList<>();
    for (RuleFault fault : faults) {
      ImageField field = fault.field();
      boolean followsOn =
          followsFromInvalid(fault, invalid, image)
              || (formatMissing && fault.formatLacks() && DEPEND_ON_FORMAT.contains(field))
              || (field != ImageField.FLAGS
                  && !blamed.add(new FaultTopic(field, fault.formatLacks())));
      if (fault.verdict() == Verdict.INVALID || !followsOn) {
        kept.add(fault);
      }
    }
    return kept;
  }

  private static boolean followsFromInvalid(
      RuleFault fault, Set<ImageField> invalid, ImageDescription image) {
    boolean refusesFlag =
        fault.field() == ImageField.FLAGS
            && image.request().flags() != 0
            && fault.vuid().endsWith(RuleFault.NO_SUCH_IMAGE);
    return invalid.contains(fault.field())
        || (!invalid.isEmpty() && (fault.field() == ImageField.SAMPLES || refusesFlag));
  }
}
