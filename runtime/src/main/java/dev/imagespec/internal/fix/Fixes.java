package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Link;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Searches for changes with which a spec holds. One that takes something away from the program is
 * its author's decision, so it is a note and not a fix.
 */
public final class Fixes {
  private final Spec original;
  private final Judge judge;
  private final Set<String> texts = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private Fixes(Spec original, Judge judge) {
    this.original = original;
    this.judge = judge;
  }

  /** Searches for a spec that does not hold. */
  public static Fixes search(Spec spec, Judge judge) {
    Fixes fixes = new Fixes(spec, judge);
    Repair repair = new Repair(spec, judge, false);
    List<Fault> faults = repair.faults(spec);
    List<Spec> found = repair.of(faults);
    if (faults.stream().anyMatch(Fault::formatLacks)) {
      fixes.noteLinearTwin();
      if (found.stream().noneMatch(s -> Costs.lost(spec, s).isEmpty())) {
        fixes.noteLessPrecise(faults);
      }
      found = found.isEmpty() ? repair.withLessUsage(faults.get(0)) : found;
    }
    // No program can rely on what is invalid, so there a loss is only the fix's cost.
    boolean invalid = Faults.worst(faults) == Verdict.INVALID;
    found.forEach(fixed -> fixes.offer(fixed, invalid));
    return fixes;
  }

  private void offer(Spec fixed, boolean invalid) {
    List<String> lost = Costs.lost(original, fixed);
    if (lost.isEmpty() || invalid) {
      texts.add(text(fixed));
      if (!lost.isEmpty()) {
        notes.add("with " + text(fixed) + ", the program must do without " + Words.and(lost));
      }
    } else {
      notes.add("if the program can do without " + Words.and(lost) + ", " + text(fixed) + " holds");
    }
    notes.addAll(Costs.work(original, fixed));
  }

  private void noteLessPrecise(List<Fault> faults) {
    new Repair(original, judge, true)
        .of(faults).stream()
            .filter(s -> Costs.lost(original, s).isEmpty())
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
      boolean read = (request.usage() & Masks.THROUGH_VIEWS) != ImageUsage.STORAGE.vkValue();
      Spec twin =
          original
              .withFormats(List.of(linear))
              .with(
                  request
                      .withUsage(request.usage() | (read ? 0 : ImageUsage.SAMPLED.vkValue()))
                      .withFlags(request.flags() | ImageFlag.MUTABLE_FORMAT.vkValue())
                      .without(ImageField.VIEW_FORMATS)
                      .with(Link.ViewFormats.of(linear, srgb)));
      if (judge.holds(twin)) {
        notes.add("if shaders encode sRGB and read through an sRGB view, " + text(twin) + " holds");
      }
    }
  }

  /** The fixes, in the annotation's words. */
  public List<String> texts() {
    return List.copyOf(texts);
  }

  /** What the fixes cost, and the changes that are no fixes. */
  public List<String> notes() {
    return List.copyOf(notes);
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
    if (fixed.image().initialLayout() != original.image().initialLayout()) {
      changes.add(ImageField.INITIAL_LAYOUT.member() + " = " + fixed.image().initialLayout());
    }
    return changes.toString();
  }
}
