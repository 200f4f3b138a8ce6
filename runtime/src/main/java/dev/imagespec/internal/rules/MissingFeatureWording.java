package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.text.WordLists;

/** Reports that a format lacks the format features that a usage needs. */
public final class MissingFeatureWording {
  private MissingFeatureWording() {}

  /**
   * Adds the fault, and chooses the member that it points at. It points at the usage if the image
   * would still have a purpose without the lacking bits, as a sampled image has without {@code
   * STORAGE}. It points at the format if only transfers would be left, or if a depth format cannot
   * be an attachment.
   *
   * @param sure whether the device is known to lack the features, as opposed to not promising them
   * @param lacking the usage bits that the format does not support
   */
  public static void report(FormatQuery request, boolean sure, long lacking, FaultCollector out) {
    long rest = request.usage() & ~lacking & ~BitMasks.TRANSFER;
    boolean depthAttachment =
        request.format().isDepthOrStencil()
            && BitMasks.has(lacking, ImageUsage.DEPTH_STENCIL_ATTACHMENT);
    ImageField field =
        (lacking & request.usage()) == 0
            ? ImageField.STENCIL_USAGE
            : rest == 0 || depthAttachment ? ImageField.FORMAT : ImageField.USAGE;
    out.formatLacks(
        sure,
        RuleFault.NO_SUCH_IMAGE,
        field,
        request.format()
            + " is not "
            + FaultCollector.PROMISED
            + " "
            + describePurpose(request, lacking));
  }

  /** Returns "as a COLOR_ATTACHMENT" or "for SAMPLED and STORAGE usage". */
  public static String describePurpose(FormatQuery request, long usage) {
    long telling = (usage & ~BitMasks.TRANSFER) == 0 ? usage : usage & ~BitMasks.TRANSFER;
    String names = WordLists.and(ImageUsage.fromVk(telling));
    String tiling =
        request.tiling() == ImageTiling.OPTIMAL ? "" : " with " + request.tiling() + " tiling";
    if (Long.bitCount(telling) == 1 && names.endsWith("_ATTACHMENT")) {
      return (names.startsWith("I") ? "as an " : "as a ") + names + tiling;
    }
    return "for " + names + " usage" + tiling;
  }
}
