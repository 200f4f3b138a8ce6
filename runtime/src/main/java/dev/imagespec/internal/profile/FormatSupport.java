package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.UsageFeatures;
import dev.imagespec.internal.rules.FormatLack;
import dev.imagespec.internal.rules.ViewFormatRules;
import java.util.List;

/** Says what it means that a format's features do not cover a usage. */
final class FormatSupport {
  private FormatSupport() {}

  static void explain(Facts facts, Request request, long lacking, Faults out) {
    long sure = facts.features(request.format(), request.tiling());
    long possible = facts.possibleFeatures(request.format(), request.tiling());
    boolean absent = sure == 0 && !Masks.has(possible, FormatFeature.SAMPLED_IMAGE);
    long ruledOut = absent ? lacking : UsageFeatures.lacking(lacking, possible);
    // EXTENDED_USAGE may borrow a usage from a view's format, but never rescues an absent format.
    if (request.has(ImageFlag.EXTENDED_USAGE) && !absent) {
      if (sure != 0 && isBorrowed(facts, request, lacking)) {
        return;
      }
      ruledOut = 0;
    }
    FormatLack.blame(request, ruledOut != 0, ruledOut != 0 ? ruledOut : lacking, out);
  }

  /** Whether one format that views may have supports all that the image's own format lacks. */
  private static boolean isBorrowed(Facts facts, Request request, long lacking) {
    // SwiftShader, which is conformant, lends nothing to compressed formats or to a stencil usage.
    Format format = request.format();
    boolean plain = !format.isYcbcr() && !format.isCompressed() && request.stencilUsage() == 0;
    boolean lendable = (lacking & (~Masks.CORE_USAGE | Masks.TRANSFER)) == 0;
    if (!plain || !lendable || !request.has(ImageFlag.MUTABLE_FORMAT) || !facts.isConformant()) {
      return false;
    }
    List<Format> views =
        request.viewFormats().isEmpty() ? List.of(Format.values()) : request.viewFormats();
    return views.stream()
        .anyMatch(
            view ->
                ViewFormatRules.canView(request, view)
                    && UsageFeatures.lacking(
                            request.usage(), facts.features(view, request.tiling()))
                        == 0);
  }
}
