package dev.imagespec.internal.check;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.MissingFeatureWording;
import dev.imagespec.internal.rules.SpecRules;
import dev.imagespec.internal.rules.SwapchainRules;
import dev.imagespec.internal.rules.UseRules;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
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
        faults.addAll(faultsOfNearestCandidate(obligation, failing));
      }
    }
    return spec.isSwapchain()
        ? faults.stream().map(SwapchainRules::restate).toList()
        : List.copyOf(faults);
  }

  private static List<RuleFault> faultsOfNearestCandidate(Spec spec, Device device) {
    List<RuleFault> nearest = List.of();
    List<Integer> ascending = spec.samples().stream().sorted().toList();
    for (Format format : spec.formats()) {
      for (int samples : ascending) {
        ImageDescription candidate = spec.candidate(format, samples);
        List<RuleFault> faults =
            withoutEchoes(candidate, ImageCheck.faults(candidate, device).list());
        if (nearest.isEmpty() || distance(faults) < distance(nearest)) {
          nearest = faults;
        }
      }
    }
    return spec.formats().size() == 1 ? nearest : asGroup(spec, nearest);
  }

  private static int distance(List<RuleFault> faults) {
    return 2 * FaultCollector.worst(faults).ordinal()
        + (faults.stream().anyMatch(RuleFault::formatLacks) ? 1 : 0);
  }

  /** Drops what a device says about a field that is invalid anyway, and repeats of one lack. */
  private static List<RuleFault> withoutEchoes(ImageDescription image, List<RuleFault> faults) {
    Set<ImageField> settled = EnumSet.noneOf(ImageField.class);
    for (RuleFault fault : faults) {
      if (fault.verdict() == Verdict.INVALID) {
        settled.add(fault.field());
        settled.add(ImageField.SAMPLES);
      }
    }
    boolean absent =
        faults.stream().anyMatch(f -> f.formatLacks() && f.field() == ImageField.FORMAT);
    boolean invalidFlags = !settled.isEmpty() && image.request().flags() != 0;
    Set<String> seen = new HashSet<>();
    List<RuleFault> kept = new ArrayList<>();
    for (RuleFault fault : faults) {
      boolean refusal = fault.vuid().endsWith(RuleFault.NO_SUCH_IMAGE);
      boolean echo =
          settled.contains(fault.field())
              || (invalidFlags && refusal && fault.field() == ImageField.FLAGS)
              || (absent
                  && fault.formatLacks()
                  && (fault.field() == ImageField.USAGE || fault.field() == ImageField.FEATURES))
              || (fault.field() != ImageField.FLAGS
                  && !seen.add(fault.field() + " " + fault.formatLacks()));
      if (fault.verdict() == Verdict.INVALID || !echo) {
        kept.add(fault);
      }
    }
    return kept;
  }

  /** Where every fallback lacks something, one sentence speaks of them all. */
  private static List<RuleFault> asGroup(Spec spec, List<RuleFault> nearest) {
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
                : MissingFeatureWording.purpose(request, request.usage()))
            + kind
            + needs);
    nearest.stream().filter(f -> !lacks.contains(f)).forEach(out::add);
    return out.list();
  }

  /** Formats, sample counts and optional usages of a spec that no device could ever choose. */
  public static List<RuleFault> deadChoices(Spec spec) {
    List<RuleFault> dead = new ArrayList<>();
    if (spec.formats().size() > 1) {
      for (Format format : spec.formats()) {
        addIfDead(dead, spec.withFormats(List.of(format)), ImageField.FORMAT, format);
      }
    }
    if (spec.samples().size() > 1) {
      for (int samples : spec.samples()) {
        addIfDead(dead, spec.withSamples(List.of(samples)), ImageField.SAMPLES, samples);
      }
    }
    if (spec.optionalUsage() != 0) {
      for (ImageUsage usage : ImageUsage.fromVk(spec.optionalUsage())) {
        addIfDead(
            dead,
            spec.with(spec.request().withUsage(spec.request().usage() | usage.vkValue())),
            ImageField.OPTIONAL_USAGE,
            usage);
      }
    }
    return dead;
  }

  private static void addIfDead(
      List<RuleFault> dead, Spec narrowed, ImageField field, Object choice) {
    FaultCollector out = new FaultCollector();
    for (Format format : narrowed.formats()) {
      for (int samples : narrowed.samples()) {
        out = new FaultCollector();
        ImageRules.universal(narrowed.candidate(format, samples), out);
        if (out.isEmpty()) {
          return;
        }
      }
    }
    RuleFault cause = out.list().get(0);
    dead.add(
        new RuleFault(
            Verdict.INVALID,
            field,
            cause.vuid(),
            choice + " in " + field.member() + " can never be chosen, because " + cause.reason(),
            false));
  }
}
