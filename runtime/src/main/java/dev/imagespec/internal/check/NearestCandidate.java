package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageType;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.rules.MissingFeatureWording;
import dev.imagespec.internal.rules.SwapchainRules;
import dev.imagespec.internal.text.WordLists;
import java.util.List;

/**
 * Chooses which faults explain a spec that fails on a device. Each combination of its formats and
 * sample counts fails in its own way, and listing them all would bury the cause. Only the candidate
 * that came nearest to passing is explained.
 */
final class NearestCandidate {
  private NearestCandidate() {}

  static List<RuleFault> faults(Spec spec, Device device) {
    List<RuleFault> nearest = List.of();
    List<Integer> ascending = spec.samples().stream().sorted().toList();
    for (Format format : spec.formats()) {
      for (int samples : ascending) {
        ImageDescription candidate = spec.candidate(format, samples);
        List<RuleFault> faults =
            FollowOnFaults.remove(candidate, ImageCheck.faults(candidate, device).list());
        if (nearest.isEmpty() || distance(faults) < distance(nearest)) {
          nearest = faults;
        }
      }
    }
    return spec.formats().size() == 1 ? nearest : blameAllFormats(spec, nearest);
  }

  /** A milder verdict is nearer. With equal verdicts, a format that the device has is nearer. */
  private static int distance(List<RuleFault> faults) {
    return 2 * FaultCollector.worst(faults).ordinal()
        + (faults.stream().anyMatch(RuleFault::formatLacks) ? 1 : 0);
  }

  /**
   * If the device lacks even the nearest format, it lacks them all. The faults that name that one
   * format are then replaced by one that names the whole list.
   */
  private static List<RuleFault> blameAllFormats(Spec spec, List<RuleFault> nearest) {
    List<RuleFault> lacks =
        nearest.stream()
            .filter(f -> f.formatLacks() && f.field() != ImageField.VIEW_FORMATS)
            .toList();
    if (lacks.isEmpty()) {
      return nearest;
    }
    FormatQuery request = spec.request();
    String kind = request.type() == ImageType.TYPE_2D ? "" : " in a " + request.type() + " image";
    long features = spec.image().features();
    String needs = features == 0 ? "" : " with " + WordLists.and(FormatFeature.fromVk(features));
    FaultCollector out = new FaultCollector();
    out.formatLacks(
        FaultCollector.worst(lacks) == Verdict.UNSUPPORTED,
        lacks.get(0).vuid(),
        ImageField.FORMAT,
        "none of "
            + WordLists.array(spec.formats())
            + " is "
            + FaultCollector.PROMISED
            + " "
            + (spec.isSwapchain()
                ? SwapchainRules.describePurpose(spec)
                : MissingFeatureWording.describePurpose(request, request.usage()))
            + kind
            + needs);
    nearest.stream().filter(f -> !lacks.contains(f)).forEach(out::add);
    return out.list();
  }
}
