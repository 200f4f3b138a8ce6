package dev.imagespec.internal.check;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.profile.Peers;
import dev.imagespec.internal.rules.FormatLack;
import dev.imagespec.internal.rules.Rules;
import dev.imagespec.internal.rules.SpecRules;
import dev.imagespec.internal.rules.UseRules;
import dev.imagespec.internal.text.Words;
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
  public static @Nullable Image pick(Spec spec, List<Device> devices) {
    Image borrowing = null;
    for (Format format : spec.formats()) {
      for (int samples : spec.samples()) {
        Image candidate = spec.candidate(format, samples);
        if (ImageCheck.holds(candidate, devices)) {
          if (!borrows(candidate, devices)) {
            return candidate;
          }
          borrowing = borrowing == null ? candidate : borrowing;
        }
      }
    }
    return borrowing;
  }

  private static boolean borrows(Image image, List<Device> devices) {
    return image.has(ImageFlag.EXTENDED_USAGE)
        && !devices.stream().allMatch(d -> UseRules.servesItself(image.request(), d));
  }

  /** An image that a spec becomes, on a device or on one of its cases. */
  public record Pick(Image image, Device device) {}

  /**
   * All that a spec which holds on a device may become there, by the caller's or the case's choice.
   */
  public static List<Image> picks(Spec spec, Device device) {
    return placedPicks(spec, device).stream().map(Pick::image).toList();
  }

  /** The same with where each is picked; none if the well-formed spec does not hold. */
  public static List<Pick> placedPicks(Spec spec, Device device) {
    List<Pick> picks = new ArrayList<>();
    for (Spec obligation : spec.obligations()) {
      Image image = pick(obligation, List.of(device));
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
  public static List<Fault> malformed(Spec spec) {
    Faults out = new Faults();
    SpecRules.check(spec, out);
    return out.list();
  }

  /** Whether a spec holds on each target, or on as much of it as its share asks for. */
  public static boolean holds(Spec spec, List<? extends Devices> targets) {
    if (!malformed(spec).isEmpty()) {
      return false;
    }
    List<Spec> obligations = spec.obligations();
    for (Devices target : targets) {
      if (target.share() < 100) {
        if (!Coverage.of(spec, target).reachesShare()) {
          return false;
        }
        continue;
      }
      List<Device> devices = target.devices();
      for (Device device : devices.size() == 1 ? devices : Peers.representatives(spec, target)) {
        if (!allHold(obligations, device)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the obligations of a well-formed spec hold on a device. */
  public static boolean allHold(List<Spec> obligations, Device device) {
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
  public static List<Fault> faults(Spec spec, Device device) {
    List<Fault> malformed = malformed(spec);
    if (!malformed.isEmpty()) {
      return malformed;
    }
    Set<Fault> faults = new LinkedHashSet<>();
    for (Spec obligation : spec.obligations()) {
      Device failing = counterexample(obligation, device);
      if (failing != null) {
        faults.addAll(ofNearestCandidate(obligation, failing));
      }
    }
    return List.copyOf(faults);
  }

  private static List<Fault> ofNearestCandidate(Spec spec, Device device) {
    List<Fault> nearest = List.of();
    List<Integer> ascending = spec.samples().stream().sorted().toList();
    for (Format format : spec.formats()) {
      for (int samples : ascending) {
        Image candidate = spec.candidate(format, samples);
        List<Fault> faults = withoutEchoes(candidate, ImageCheck.faults(candidate, device).list());
        if (nearest.isEmpty() || distance(faults) < distance(nearest)) {
          nearest = faults;
        }
      }
    }
    return spec.formats().size() == 1 ? nearest : asGroup(spec, nearest);
  }

  private static int distance(List<Fault> faults) {
    return 2 * Faults.worst(faults).ordinal()
        + (faults.stream().anyMatch(Fault::formatLacks) ? 1 : 0);
  }

  /** Drops what a device says about a field that is invalid anyway, and repeats of one lack. */
  private static List<Fault> withoutEchoes(Image image, List<Fault> faults) {
    Set<ImageField> settled = EnumSet.noneOf(ImageField.class);
    for (Fault fault : faults) {
      if (fault.verdict() == Verdict.INVALID) {
        settled.add(fault.field());
        settled.add(ImageField.SAMPLES);
      }
    }
    boolean absent =
        faults.stream().anyMatch(f -> f.formatLacks() && f.field() == ImageField.FORMAT);
    boolean invalidFlags = !settled.isEmpty() && image.request().flags() != 0;
    Set<String> seen = new HashSet<>();
    List<Fault> kept = new ArrayList<>();
    for (Fault fault : faults) {
      boolean refusal = fault.vuid().endsWith(Fault.NO_SUCH_IMAGE);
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
  private static List<Fault> asGroup(Spec spec, List<Fault> nearest) {
    List<Fault> lacks =
        nearest.stream()
            .filter(f -> f.formatLacks() && f.field() != ImageField.VIEW_FORMATS)
            .toList();
    if (lacks.isEmpty()) {
      return nearest;
    }
    Request request = spec.request();
    String kind = request.type() == ImageType.TYPE_2D ? "" : " in a " + request.type() + " image";
    long features = spec.image().features();
    String needs = features == 0 ? "" : " with " + Words.and(FormatFeature.fromVk(features));
    Faults out = new Faults();
    out.formatLacks(
        Faults.worst(lacks) == Verdict.UNSUPPORTED,
        lacks.get(0).vuid(),
        ImageField.FORMAT,
        "none of "
            + Words.array(spec.formats())
            + " is "
            + Faults.PROMISED
            + " "
            + FormatLack.purpose(request, request.usage())
            + kind
            + needs);
    nearest.stream().filter(f -> !lacks.contains(f)).forEach(out::add);
    return out.list();
  }

  /** Formats, sample counts and optional usages of a spec that no device could ever choose. */
  static List<Fault> deadChoices(Spec spec) {
    List<Fault> dead = new ArrayList<>();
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

  private static void addIfDead(List<Fault> dead, Spec narrowed, ImageField field, Object choice) {
    Faults out = new Faults();
    for (Format format : narrowed.formats()) {
      for (int samples : narrowed.samples()) {
        out = new Faults();
        Rules.universal(narrowed.candidate(format, samples), out);
        if (out.isEmpty()) {
          return;
        }
      }
    }
    Fault cause = out.list().get(0);
    dead.add(
        new Fault(
            Verdict.INVALID,
            field,
            cause.vuid(),
            choice + " in " + field.member() + " can never be chosen, because " + cause.reason(),
            false));
  }
}
