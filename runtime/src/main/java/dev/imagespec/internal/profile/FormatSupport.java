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

/** Decides, for a derived answer, whether a usage that the format lacks refuses the query. */
final class FormatSupport {
  private FormatSupport() {}

  /**
   * Adds a fault, unless {@code EXTENDED_USAGE} lets the image borrow the usage from a view's
   * format. The fault is Unsupported only if the device is known to lack the feature.
   *
   * @param lacking the usage bits that the format is not known to support
   */
  static void explain(DeviceFacts facts, FormatQuery request, long lacking, FaultCollector out) {
    long sure = facts.features(request.format(), request.tiling());
    long possible = facts.possibleFeatures(request.format(), request.tiling());
    boolean absent = sure == 0 && !BitMasks.has(possible, FormatFeature.SAMPLED_IMAGE);
    long ruledOut = absent ? lacking : UsageFeatures.lacking(lacking, possible);
    // EXTENDED_USAGE does not help if the device does not support the image's format at all.
    if (request.has(ImageFlag.EXTENDED_USAGE) && !absent) {
      if (sure != 0 && hasViewFormatWithUsage(facts, request, lacking)) {
        String obstacle = whyBorrowingMayFail(facts, request);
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
    MissingFeatureWording.report(request, ruledOut != 0, ruledOut != 0 ? ruledOut : lacking, out);
  }

  /** Returns why a driver may refuse a borrowed usage all the same, or "" if none does. */
  private static String whyBorrowingMayFail(DeviceFacts facts, FormatQuery request) {
    Format format = request.format();
    // SwiftShader is conformant, and yet refuses borrowed usages for compressed formats and in a
    // stencil usage.
    if (format.isYcbcr() || format.isCompressed() || request.stencilUsage() != 0) {
      return "some drivers refuse for such an image";
    }
    return facts.isConformant() ? "" : "MoltenVK refuses";
  }

  /** Whether one format that views may have supports all that the image's own format lacks. */
  private static boolean hasViewFormatWithUsage(
      DeviceFacts facts, FormatQuery request, long lacking) {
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
