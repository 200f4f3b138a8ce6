package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.text.Words;

/** Words the fault of a format whose features do not cover a usage. */
public final class FormatLack {
  private FormatLack() {}

  /** Blames the usage if the rest of it holds and is the image's purpose, else the format. */
  public static void blame(Request request, boolean sure, long lacking, Faults out) {
    long rest = request.usage() & ~lacking & ~Masks.TRANSFER;
    boolean depthAttachment =
        request.format().isDepthOrStencil()
            && Masks.has(lacking, ImageUsage.DEPTH_STENCIL_ATTACHMENT);
    ImageField field =
        (lacking & request.usage()) == 0
            ? ImageField.STENCIL_USAGE
            : rest == 0 || depthAttachment ? ImageField.FORMAT : ImageField.USAGE;
    out.formatLacks(
        sure,
        Fault.NO_SUCH_IMAGE,
        field,
        request.format() + " is not " + Faults.PROMISED + " " + purpose(request, lacking));
  }

  /** Returns "as a COLOR_ATTACHMENT" or "for SAMPLED and STORAGE usage". */
  public static String purpose(Request request, long usage) {
    long telling = (usage & ~Masks.TRANSFER) == 0 ? usage : usage & ~Masks.TRANSFER;
    String names = Words.and(ImageUsage.fromVk(telling));
    String tiling =
        request.tiling() == ImageTiling.OPTIMAL ? "" : " with " + request.tiling() + " tiling";
    if (Long.bitCount(telling) == 1 && names.endsWith("_ATTACHMENT")) {
      return (names.startsWith("I") ? "as an " : "as a ") + names + tiling;
    }
    return "for " + names + " usage" + tiling;
  }
}
