package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.rules.MissingFeatureWording;
import dev.imagespec.internal.rules.ViewFormatRules;
import dev.imagespec.internal.text.WordLists;
import java.util.List;

/** Says what it means that a format's features do not cover a usage. */
final class FormatSupport {
  private FormatSupport() {}

  static void explain(DeviceFacts facts, FormatQuery request, long lacking, FaultCollector out) {
    long sure = facts.features(request.format(), request.tiling());
    long possible = facts.possibleFeatures(request.format(), request.tiling());
    boolean absent = sure == 0 && !BitMasks.has(possible, FormatFeature.SAMPLED_IMAGE);
    long ruledOut = absent ? lacking : UsageFeatures.lacking(lacking, possible);
    // EXTENDED_USAGE may borrow a usage from a view's format, but never rescues an absent format.
    if (request.has(ImageFlag.EXTENDED_USAGE) && !absent) {
      if (sure != 0 && hasLender(facts, request, lacking)) {
        String obstacle = obstacle(facts, request);
        if (!obstacle.isEmpty()) {
          out.formatLacks(
              false,
              RuleFault.NO_SUCH_IMAGE,
              ImageField.USAGE,
              "borrowing "
                  + WordLists.and(ImageUsage.fromVk(lacking))
                  + " from a view of "
                  + request.format()
                  + ", which "
                  + obstacle
                  + ", is not "
                  + FaultCollector.PROMISED);
        }
        return;
      }
      ruledOut = 0;
    }
    MissingFeatureWording.blame(request, ruledOut != 0, ruledOut != 0 ? ruledOut : lacking, out);
  }

  /** Why a usage that a view's format has may still be refused, or "". */
  private static String obstacle(DeviceFacts facts, FormatQuery request) {
    Format format = request.format();
    // SwiftShader, which is conformant, lends nothing to compressed formats or to a stencil usage.
    if (format.isYcbcr() || format.isCompressed() || request.stencilUsage() != 0) {
      return "some drivers refuse for such an image";
    }
    return facts.isConformant() ? "" : "no conformance test holds MoltenVK to";
  }

  /** Whether one format that views may have supports all that the image's own format lacks. */
  private static boolean hasLender(DeviceFacts facts, FormatQuery request, long lacking) {
    if ((lacking & (~BitMasks.CORE_USAGE | BitMasks.TRANSFER)) != 0
        || !request.has(ImageFlag.MUTABLE_FORMAT)) {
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
