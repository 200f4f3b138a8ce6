package dev.imagespec.internal.check;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Link;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.UsageFeatures;
import dev.imagespec.internal.rules.FormatLack;
import dev.imagespec.query.QueryStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A driver only says no. This asks again to find the smallest set of fields that it objects to. */
final class Blame {
  /** Above this many fields, trying every subset costs more than it tells. */
  private static final int LARGEST_SET = 3;

  /** A part of a request, and the request without it. */
  private record Suspect(
      ImageField field, long usage, String label, UnaryOperator<Request> cleared) {}

  private final Request request;
  private final Device device;
  private final List<Suspect> suspects = new ArrayList<>();

  private Blame(Request request, Device device) {
    this.request = request;
    this.device = device;
    for (Link link : request.links()) {
      ImageField field = link.field();
      if (!(link instanceof Link.Modifier || link instanceof Link.Wide)) {
        Object value = link instanceof Link.External external ? " = " + external.handle() : "";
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
          new Suspect(ImageField.USAGE, bit, usage + " usage", r -> r.withUsage(r.usage() & ~bit)));
    }
  }

  private void suspect(ImageField field, String label, UnaryOperator<Request> cleared) {
    suspects.add(new Suspect(field, 0, label, cleared));
  }

  /** The fault of a refusal that is not looked into. */
  static Fault refusal(Request request) {
    Faults out = new Faults();
    FormatLack.blame(request, true, request.usage(), out);
    return out.list().get(0);
  }

  static List<Fault> explain(Request request, Device device, QueryStatus status) {
    Faults out = new Faults();
    if (status != QueryStatus.FORMAT_NOT_SUPPORTED) {
      ImageField field =
          status == QueryStatus.IMAGE_USAGE_NOT_SUPPORTED
              ? ImageField.USAGE
              : ImageField.VIDEO_PROFILES;
      out.refuse(
          true,
          Fault.NO_SUCH_IMAGE,
          field,
          field.member() + " is refused with VK_ERROR_" + status + "_KHR");
    } else if (!device.isOpen()) {
      long lacking =
          UsageFeatures.lacking(
              request.usage(), device.facts().features(request.format(), request.tiling()));
      FormatLack.blame(request, true, lacking == 0 ? request.usage() : lacking, out);
    } else {
      new Blame(request, device).explain(out);
    }
    return out.list();
  }

  private void explain(Faults out) {
    List<Suspect> guilty = smallestSet();
    long usage = guilty.stream().mapToLong(Suspect::usage).sum();
    if (guilty.isEmpty()) {
      out.add(refusal(request.withTiling(ImageTiling.OPTIMAL)));
    } else if (usage != 0) {
      FormatLack.blame(request, true, usage, out);
    }
    for (Suspect suspect : guilty) {
      if (suspect.usage() == 0) {
        out.formatLacks(
            true,
            Fault.NO_SUCH_IMAGE,
            suspect.field(),
            request.format()
                + " for this usage is not "
                + Faults.PROMISED
                + " with "
                + suspect.label());
      }
    }
  }

  /** The fewest suspects without which the device says yes; none if only the format is left. */
  private List<Suspect> smallestSet() {
    for (int size = 1; size <= LARGEST_SET; size++) {
      List<Suspect> set = new ArrayList<>();
      if (search(set, 0, size)) {
        return set;
      }
    }
    // Keep one usage, clear all else, and then put back whatever does no harm.
    for (Suspect kept : suspects) {
      List<Suspect> set = new ArrayList<>(suspects);
      set.remove(kept);
      if (kept.usage() != 0 && passesWithout(set)) {
        for (Suspect suspect : List.copyOf(set)) {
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

  private boolean search(List<Suspect> set, int from, int size) {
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

  private boolean passesWithout(List<Suspect> set) {
    Request relaxed = request.withAsked(List.of());
    for (Suspect suspect : set) {
      relaxed = suspect.cleared().apply(relaxed);
    }
    return Queries.mayAsk(relaxed, device.facts()) && Queries.ask(relaxed, device).isSupported();
  }
}
