package dev.imagespec.internal.check;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.rules.SpecRules;
import dev.imagespec.internal.rules.SwapchainRules;
import dev.imagespec.internal.rules.UseRules;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a spec passes, which it does on a device if one of its candidates passes there. A
 * candidate is one of the spec's formats with one of its sample counts.
 *
 * <p>Two things make this more than a loop over the candidates:
 *
 * <ul>
 *   <li>If the caller chooses the format, every format must pass. The spec is then split into
 *       {@linkplain Spec#obligations obligations}, one for each format.
 *   <li>Some guarantees of Vulkan read "at least one of". Neither {@code D24_UNORM_S8_UINT} nor
 *       {@code D32_SFLOAT_S8_UINT} is guaranteed as an attachment, but one of them is. A profile
 *       therefore has {@linkplain Device#cases cases}, one for each way of keeping such promises,
 *       and a list of fallbacks passes if each case can pick something from it.
 * </ul>
 */
public final class SpecCheck {
  private SpecCheck() {}

  /**
   * Returns the first candidate that passes on all the devices, or null. It tries the formats in
   * order, and for each the sample counts. A format that must borrow a usage from its views is
   * taken only if no format supports all the usages itself.
   */
  public static @Nullable ImageDescription pick(Spec spec, List<Device> devices) {
    ImageDescription borrowing = null;
    for (Format format : spec.formats()) {
      for (int samples : spec.samples()) {
        ImageDescription candidate = spec.candidate(format, samples);
        if (ImageCheck.passes(candidate, devices)) {
          if (!borrows(candidate, devices)) {
            return candidate;
          }
          borrowing = borrowing == null ? candidate : borrowing;
        }
      }
    }
    return borrowing;
  }

  private static boolean borrows(ImageDescription image, List<Device> devices) {
    return image.has(ImageFlag.EXTENDED_USAGE)
        && !devices.stream().allMatch(d -> UseRules.supportsOwnUsages(image.request(), d));
  }

  /** A candidate that is picked, and the device or the case of a profile that picks it. */
  public record ChosenImage(ImageDescription image, Device device) {}

  /** Returns the images of {@link #placedPicks}. */
  public static List<ImageDescription> picks(Spec spec, Device device) {
    return placedPicks(spec, device).stream().map(ChosenImage::image).toList();
  }

  /**
   * Returns everything that a well-formed spec may become on a device, or nothing if it does not
   * pass there. There are several picks if the caller chooses the format, or if the cases of a
   * profile choose differently.
   */
  public static List<ChosenImage> placedPicks(Spec spec, Device device) {
    List<ChosenImage> picks = new ArrayList<>();
    for (Spec obligation : spec.obligations()) {
      ImageDescription image = pick(obligation, List.of(device));
      if (image != null) {
        picks.add(new ChosenImage(image, device));
      } else if (counterexample(obligation, device) != null) {
        return List.of();
      } else {
        device
            .cases()
            .forEach(
                c -> picks.add(new ChosenImage(requireNonNull(pick(obligation, List.of(c))), c)));
      }
    }
    return picks;
  }

  /** Returns the faults that need no candidate to be tried, such as an empty list of formats. */
  public static List<RuleFault> malformed(Spec spec) {
    FaultCollector out = new FaultCollector();
    SpecRules.check(spec, out);
    return out.list();
  }

  /** Whether a spec passes on each target, or on as much of it as its share asks for. */
  public static boolean passes(Spec spec, List<? extends ResolvedTarget> targets) {
    if (!malformed(spec).isEmpty()) {
      return false;
    }
    List<Spec> obligations = spec.obligations();
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      if (target.share() < 100) {
        if (!TargetCoverage.check(spec, target).reachesShare()) {
          return false;
        }
        continue;
      }
      if (!EquivalentDevices.allMatch(spec, target, device -> allPass(obligations, device))) {
        return false;
      }
    }
    return true;
  }

  /** Whether all the obligations of a well-formed spec pass on a device. */
  public static boolean allPass(List<Spec> obligations, Device device) {
    for (Spec obligation : obligations) {
      if (counterexample(obligation, device) != null) {
        return false;
      }
    }
    return true;
  }

  /** Returns the device, or one of its cases, on which no candidate passes, or else null. */
  private static @Nullable Device counterexample(Spec spec, Device device) {
    if (pick(spec, List.of(device)) != null) {
      return null;
    }
    if (spec.formats().size() == 1 || device.cases().isEmpty()) {
      return device;
    }
    return device.cases().stream()
        .filter(c -> pick(spec, List.of(c)) == null)
        .findFirst()
        .orElse(null);
  }

  /** Returns why a spec does not pass on a device, or nothing if it does. */
  public static List<RuleFault> faults(Spec spec, Device device) {
    List<RuleFault> malformed = malformed(spec);
    if (!malformed.isEmpty()) {
      return malformed;
    }
    Set<RuleFault> faults = new LinkedHashSet<>();
    for (Spec obligation : spec.obligations()) {
      Device failing = counterexample(obligation, device);
      if (failing != null) {
        faults.addAll(NearestCandidate.faults(obligation, failing));
      }
    }
    return spec.isSwapchain()
        ? SwapchainRules.restate(faults, SurfaceDevice.from(device))
        : List.copyOf(faults);
  }
}
