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

/** Judges a spec's formats and sample counts as a group. */
public final class SpecCheck {
  private SpecCheck() {}

  /**
   * The first candidate that holds on all the devices: formats in order, then sample counts. One
   * that borrows a usage from its views is taken only if no format serves them all itself.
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
        && !devices.stream().allMatch(d -> UseRules.servesItself(image.request(), d));
  }

  /** An image that a spec becomes, on a device or on one of its cases. */
  public record Pick(ImageDescription image, Device device) {}

  /**
   * All that a spec which holds on a device may become there, by the caller's or the case's choice.
   */
  public static List<ImageDescription> picks(Spec spec, Device device) {
    return placedPicks(spec, device).stream().map(Pick::image).toList();
  }

  /** The same with where each is picked; none if the well-formed spec does not hold. */
  public static List<Pick> placedPicks(Spec spec, Device device) {
    List<Pick> picks = new ArrayList<>();
    for (Spec obligation : spec.obligations()) {
      ImageDescription image = pick(obligation, List.of(device));
      if (image != null) {
        picks.add(new Pick(image, device));
      } else if (counterexample(obligation, device) != null) {
        return List.of();
      } else {
        device
            .cases()
            .forEach(c -> picks.add(new Pick(requireNonNull(pick(obligation, List.of(c))), c)));
      }
    }
    return picks;
  }

  /** The faults of a spec's own shape, before any candidate is tried. */
  public static List<RuleFault> malformed(Spec spec) {
    FaultCollector out = new FaultCollector();
    SpecRules.check(spec, out);
    return out.list();
  }

  /** Whether a spec holds on each target, or on as much of it as its share asks for. */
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

  /** Whether the obligations of a well-formed spec hold on a device. */
  public static boolean allPass(List<Spec> obligations, Device device) {
    for (Spec obligation : obligations) {
      if (counterexample(obligation, device) != null) {
        return false;
      }
    }
    return true;
  }

  /** The device, or one of its cases, on which no candidate holds. */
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

  /** Why a spec does not hold on a device; nothing if it does. */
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
