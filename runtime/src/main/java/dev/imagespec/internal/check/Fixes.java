package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Link;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** Searches for changes that keep an image's purpose, and keeps those that hold on all targets. */
final class Fixes {
  private static final int MOST_FIXES = 2;
  private static final int MOST_STEPS = 8;

  /** A hopeless spec gives up after this many checks. */
  private static final int MOST_CHECKS = 600;

  private final Spec original;
  private final List<? extends Devices> targets;
  private final boolean lessPrecise;
  private int checks;
  private List<Spec> found = List.of();
  private final List<String> notes = new ArrayList<>();

  private Fixes(Spec original, List<? extends Devices> targets, boolean lessPrecise) {
    this.original = original;
    this.targets = targets;
    this.lessPrecise = lessPrecise;
  }

  static Fixes search(Spec spec, List<? extends Devices> targets) {
    Fixes fixes = new Fixes(spec, targets, false);
    List<Fault> faults = fixes.faults(spec);
    fixes.found = fixes.repair(spec, faults, MOST_STEPS);
    if (faults.stream().anyMatch(Fault::formatLacks)) {
      fixes.noteLinearTwin();
      if (fixes.found.isEmpty()) {
        fixes.noteLessPrecise(faults);
        fixes.lightenAndRepair(faults.get(0));
      }
    }
    return fixes;
  }

  /** Losing precision is the user's decision, so it is mentioned and not called a fix. */
  private void noteLessPrecise(List<Fault> faults) {
    new Fixes(original, targets, true)
        .repair(original, faults, MOST_STEPS).stream()
            .limit(1)
            .forEach(
                s ->
                    notes.add(
                        "no format as precise holds; with less precision, " + text(s) + " does"));
  }

  /** The usual way to store to sRGB changes the program's shaders, so it is a note too. */
  private void noteLinearTwin() {
    Format srgb = original.formats().get(0);
    Request request = original.request();
    if (srgb.isSrgb() && !srgb.isCompressed() && request.has(ImageUsage.STORAGE)) {
      Format linear = Format.valueOf(srgb.name().replace("SRGB", "UNORM"));
      Spec twin =
          original
              .withFormats(List.of(linear))
              .with(
                  request
                      .withFlags(request.flags() | ImageFlag.MUTABLE_FORMAT.vkValue())
                      .without(ImageField.VIEW_FORMATS)
                      .with(Link.ViewFormats.of(linear, srgb)));
      if (SpecCheck.holds(twin, targets)) {
        notes.add("if shaders encode sRGB and read through an sRGB view, " + text(twin) + " holds");
      }
    }
  }

  /** Some images need both a fallback format and one usage less. */
  private void lightenAndRepair(Fault fault) {
    checks = 0;
    for (Spec lighter : new Edits(original, fault, edit -> true, false).usage()) {
      if (found.isEmpty() && checks <= MOST_CHECKS) {
        List<Fault> rest = faults(lighter);
        found = rest.isEmpty() ? List.of() : repair(lighter, rest, 1).stream().limit(1).toList();
      }
    }
  }

  List<String> texts() {
    return found.stream().map(this::text).distinct().toList();
  }

  List<String> notes() {
    return notes;
  }

  private String text(Spec fixed) {
    Map<ImageField, String> before = original.members();
    StringJoiner changes = new StringJoiner(", ");
    fixed
        .members()
        .forEach(
            (field, value) -> {
              if (!value.equals(before.get(field))) {
                changes.add(field.member() + " = " + value);
              }
            });
    return changes.toString();
  }

  /** Mends the first fault in each way there is, and goes on to the rest if none is enough. */
  private List<Spec> repair(Spec spec, List<Fault> faults, int steps) {
    Fault fault = faults.get(0);
    List<Spec> fixed = new ArrayList<>();
    Map<Spec, List<Fault>> partial = new LinkedHashMap<>();
    Predicate<Spec> mends = edit -> faults(edit).stream().noneMatch(fault::isLike);
    for (List<Spec> alternatives : new Edits(spec, fault, mends, lessPrecise).all()) {
      for (Spec edit : alternatives) {
        if (checks > MOST_CHECKS || fixed.size() == MOST_FIXES) {
          return fixed;
        }
        List<Fault> rest = faults(edit);
        if (rest.isEmpty() && SpecCheck.deadChoices(edit).size() <= deadAlready()) {
          fixed.add(edit);
          break;
        } else if (!rest.isEmpty()
            && (rest.stream().noneMatch(fault::isLike) || rest.size() < faults.size())) {
          partial.put(edit, rest);
        }
      }
    }
    for (Map.Entry<Spec, List<Fault>> step : partial.entrySet()) {
      if (fixed.isEmpty() && steps > 1) {
        repair(step.getKey(), step.getValue(), steps - 1).stream().limit(1).forEach(fixed::add);
      }
    }
    return fixed;
  }

  private int deadAlready() {
    return SpecCheck.malformed(original).isEmpty()
        ? SpecCheck.deadChoices(original).size()
        : Integer.MAX_VALUE;
  }

  /** The faults on every device, worst first. */
  private List<Fault> faults(Spec spec) {
    checks++;
    List<Fault> faults = new ArrayList<>();
    for (Devices target : targets) {
      for (Device device : target.devices()) {
        faults.addAll(SpecCheck.faults(spec, device));
      }
    }
    faults.sort(
        Comparator.comparing((Fault f) -> f.verdict() != Verdict.INVALID)
            .thenComparing(f -> !f.formatLacks()));
    return faults;
  }
}
