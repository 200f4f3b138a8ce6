package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.WordLists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Searches for changes with which a spec holds. One that takes something away from the program is
 * its author's decision, so it is a note and not a fix.
 */
public final class FixSearch {
  private final Spec original;
  private final FixVerifier judge;
  private final Set<String> texts = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private FixSearch(Spec original, FixVerifier judge) {
    this.original = original;
    this.judge = judge;
  }

  /** Searches for a spec that does not hold. */
  public static FixSearch search(Spec spec, FixVerifier judge) {
    FixSearch fixes = new FixSearch(spec, judge);
    RepairSearch repair = new RepairSearch(spec, judge, false);
    List<RuleFault> faults = repair.faults(spec);
    List<Spec> found = repair.search(faults);
    if (faults.stream().anyMatch(RuleFault::formatLacks)) {
      fixes.noteLinearTwin();
      if (found.stream().noneMatch(s -> FixCosts.lost(spec, s).isEmpty())) {
        fixes.noteLessPrecise(faults);
      }
      found = found.isEmpty() ? repair.withLessUsage(faults.get(0)) : found;
    }
    // No program can rely on what is invalid, so there a loss is only the fix's cost.
    boolean invalid = FaultCollector.worst(faults) == Verdict.INVALID;
    found.forEach(fixed -> fixes.offer(fixed, invalid));
    return fixes;
  }

  private void offer(Spec fixed, boolean invalid) {
    List<String> lost = FixCosts.lost(original, fixed);
    if (lost.isEmpty() || invalid) {
      texts.add(text(fixed));
      if (!lost.isEmpty()) {
        notes.add("with " + text(fixed) + ", the program must do without " + WordLists.and(lost));
      }
    } else {
      notes.add(
          "if the program can do without " + WordLists.and(lost) + ", " + text(fixed) + " holds");
    }
    notes.addAll(FixCosts.work(original, fixed));
  }

  private void noteLessPrecise(List<RuleFault> faults) {
    new RepairSearch(original, judge, true)
        .search(faults).stream()
            .filter(s -> FixCosts.lost(original, s).isEmpty())
            .limit(1)
            .forEach(
                s ->
                    notes.add(
                        "no format as precise holds; with less precision, " + text(s) + " does"));
  }

  /** The usual way to store to sRGB changes the program's shaders, so it is a note too. */
  private void noteLinearTwin() {
    Format srgb = original.formats().get(0);
    FormatQuery request = original.request();
    if (!original.isSwapchain()
        && srgb.isSrgb()
        && !srgb.isCompressed()
        && request.has(ImageUsage.STORAGE)) {
      Format linear = Format.valueOf(srgb.name().replace("SRGB", "UNORM"));
      boolean read = (request.usage() & BitMasks.THROUGH_VIEWS) != ImageUsage.STORAGE.vkValue();
      Spec twin =
          original
              .withFormats(List.of(linear))
              .with(
                  request
                      .withUsage(request.usage() | (read ? 0 : ImageUsage.SAMPLED.vkValue()))
                      .withFlags(request.flags() | ImageFlag.MUTABLE_FORMAT.vkValue())
                      .without(ImageField.VIEW_FORMATS)
                      .with(ChainLink.ViewFormats.of(linear, srgb)));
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
