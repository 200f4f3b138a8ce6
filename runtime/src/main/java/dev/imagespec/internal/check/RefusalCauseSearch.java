package dev.imagespec.internal.check;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.rules.MissingFeatureWording;
import dev.imagespec.query.QueryStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds out why a driver refused a query. A driver only says no, so this class asks again with
 * parts of the request taken away, and blames the smallest set of parts without which the answer is
 * yes.
 *
 * <p>For example, a driver refuses a linear 3D image with {@code SAMPLED} and {@code STORAGE}
 * usage. The suspects are the tiling, the type and each usage. If it accepts the same image with
 * optimal tiling, the tiling alone is blamed. If no set of suspects helps, the format is.
 */
final class RefusalCauseSearch {
  /** Above this many fields, trying every subset costs more than it tells. */
  private static final int LARGEST_SET = 3;

  /**
   * A part of a request that may be the cause.
   *
   * @param usage its usage bit, or 0 if it is not a usage
   * @param label how a message names it
   * @param cleared takes this part out of a request
   */
  private record QueryPart(
      ImageField field, long usage, String label, UnaryOperator<FormatQuery> cleared) {}

  private final FormatQuery request;
  private final Device device;
  private final List<QueryPart> suspects = new ArrayList<>();

  private RefusalCauseSearch(FormatQuery request, Device device) {
    this.request = request;
    this.device = device;
    for (ChainLink link : request.links()) {
      ImageField field = link.field();
      if (!(link instanceof ChainLink.Modifier || link instanceof ChainLink.WideMask)) {
        Object value = link instanceof ChainLink.External external ? " = " + external.handle() : "";
        suspect(field, field.member() + value, r -> r.without(field));
      }
    }
    for (ImageFlag flag : ImageFlag.fromVk(request.flags())) {
      suspect(ImageField.FLAGS, "the flag " + flag, r -> r.withFlags(r.flags() & ~flag.vkValue()));
    }
    if (request.tiling() != ImageTiling.OPTIMAL) {
      suspect(
          ImageField.TILING,
          request.tiling() + " tiling",
          r -> r.withTiling(ImageTiling.OPTIMAL).without(ImageField.DRM_MODIFIER));
    }
    if (request.type() != ImageType.TYPE_2D) {
      suspect(ImageField.TYPE, "type = " + request.type(), r -> r.withType(ImageType.TYPE_2D));
    }
    // A usage that the format's own features rule out is the likeliest cause, so it goes first.
    long unlikely =
        request.usage()
            & ~UsageFeatures.lacking(
                request.usage(), device.facts().features(request.format(), ImageTiling.OPTIMAL));
    for (ImageUsage usage : ImageUsage.fromVk(request.usage())) {
      long bit = usage.vkValue();
      suspects.add(
          (bit & unlikely) != 0 ? suspects.size() : 0,
          new QueryPart(
              ImageField.USAGE, bit, usage + " usage", r -> r.withUsage(r.usage() & ~bit)));
    }
  }

  private void suspect(ImageField field, String label, UnaryOperator<FormatQuery> cleared) {
    suspects.add(new QueryPart(field, 0, label, cleared));
  }

  /** Returns the fault for a refusal whose cause is not searched for. */
  static RuleFault refusal(FormatQuery request) {
    FaultCollector out = new FaultCollector();
    MissingFeatureWording.report(request, true, request.usage(), out);
    return out.list().get(0);
  }

  static List<RuleFault> explain(FormatQuery request, Device device, QueryStatus status) {
    FaultCollector out = new FaultCollector();
    if (status != QueryStatus.FORMAT_NOT_SUPPORTED) {
      ImageField field =
          status == QueryStatus.IMAGE_USAGE_NOT_SUPPORTED
              ? ImageField.USAGE
              : ImageField.VIDEO_PROFILES;
      out.refuse(
          true,
          RuleFault.NO_SUCH_IMAGE,
          field,
          field.member() + " is refused with VK_ERROR_" + status + "_KHR");
    } else if (!device.isOpen()) {
      long lacking =
          UsageFeatures.lacking(
              request.usage(), device.facts().features(request.format(), request.tiling()));
      MissingFeatureWording.report(request, true, lacking == 0 ? request.usage() : lacking, out);
    } else {
      new RefusalCauseSearch(request, device).explain(out);
    }
    return out.list();
  }

  private void explain(FaultCollector out) {
    List<QueryPart> guilty = smallestSet();
    long usage = guilty.stream().mapToLong(QueryPart::usage).sum();
    if (guilty.isEmpty()) {
      out.add(refusal(request.withTiling(ImageTiling.OPTIMAL)));
    } else if (usage != 0) {
      MissingFeatureWording.report(request, true, usage, out);
    }
    for (QueryPart suspect : guilty) {
      if (suspect.usage() == 0) {
        out.formatLacks(
            true,
            RuleFault.NO_SUCH_IMAGE,
            suspect.field(),
            request.format()
                + " for this usage is not "
                + FaultCollector.PROMISED
                + " with "
                + suspect.label());
      }
    }
  }

  /**
   * Returns the fewest suspects without which the device says yes, or none if the format is to
   * blame.
   */
  private List<QueryPart> smallestSet() {
    for (int size = 1; size <= LARGEST_SET; size++) {
      List<QueryPart> set = new ArrayList<>();
      if (search(set, 0, size)) {
        return set;
      }
    }
    // No small set helps. Start from the other end: keep one usage, take everything else away, and
    // then put back each suspect that does no harm.
    for (QueryPart kept : suspects) {
      List<QueryPart> set = new ArrayList<>(suspects);
      set.remove(kept);
      if (kept.usage() != 0 && passesWithout(set)) {
        for (QueryPart suspect : List.copyOf(set)) {
          set.remove(suspect);
          if (!passesWithout(set)) {
            set.add(suspect);
          }
        }
        return set;
      }
    }
    return List.of();
  }

  /** Extends a set to a size in every way, and leaves in it the first whose removal helps. */
  private boolean search(List<QueryPart> set, int from, int size) {
    if (set.size() == size) {
      return passesWithout(set);
    }
    for (int i = from; i < suspects.size(); i++) {
      set.add(suspects.get(i));
      if (search(set, i + 1, size)) {
        return true;
      }
      set.remove(set.size() - 1);
    }
    return false;
  }

  private boolean passesWithout(List<QueryPart> set) {
    FormatQuery relaxed = request.withAsked(List.of());
    for (QueryPart suspect : set) {
      relaxed = suspect.cleared().apply(relaxed);
    }
    return ValidatedQueries.mayAsk(relaxed, device.facts())
        && ValidatedQueries.ask(relaxed, device).isSupported();
  }
}
