package dev.imagespec.internal.fix;

import dev.imagespec.Verdict;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Searches for changes with which a spec passes.
 *
 * <p>A change is offered as a fix only if the program keeps everything that it declared. Whether to
 * give up a usage or some precision is the author's decision, so such a change is only a note.
 */
public final class FixSearch {
  private final Spec original;
  private final FixVerifier verifier;
  private final List<SpecChange> fixes = new ArrayList<>();
  private final List<AdviceNote> notes = new ArrayList<>();

  private FixSearch(Spec original, FixVerifier verifier) {
    this.original = original;
    this.verifier = verifier;
  }

  /** Returns the advice for a spec that does not pass. It is empty if the search finds nothing. */
  public static SpecAdvice search(Spec spec, FixVerifier verifier) {
    return new FixSearch(spec, verifier).search();
  }

  private SpecAdvice search() {
    RepairSearch repair = new RepairSearch(original, verifier, false);
    List<RuleFault> faults = repair.faults(original);
    List<Spec> found = repair.search(faults);
    if (faults.stream().anyMatch(RuleFault::formatLacks)) {
      if (found.stream().noneMatch(this::losesNothing)) {
        noteSrgbStorage();
        noteLessPreciseFormat(faults);
      }
      found = found.isEmpty() ? repair.searchWithLessUsage(faults.get(0)) : found;
    }
    if (original.isSwapchain() && found.isEmpty() && notes.isEmpty()) {
      // Surfaces offer so few formats that a swapchain may have to lose precision and a usage too.
      found = new RepairSearch(original, verifier, true).search(faults);
    }
    boolean invalid = FaultCollector.worst(faults) == Verdict.INVALID;
    // An invalid image works nowhere, so its program has nothing to give up. That changes once
    // the image as it was meant can be made to work on most devices.
    boolean lossIsFree =
        invalid && (found.stream().anyMatch(this::losesNothing) || !noteValidSpec(found.isEmpty()));
    found.forEach(fixed -> offer(fixed, lossIsFree));

    LinearImages.adviseBuffer(original, faults).map(AdviceNote::plain).ifPresent(notes::add);
    return new SpecAdvice(fixes, notes);
  }

  private boolean losesNothing(Spec changed) {
    return FixCosts.lost(original, changed).isEmpty();
  }

  private void offer(Spec fixed, boolean lossIsFree) {
    List<String> lost = FixCosts.lost(original, fixed);
    String without = "do without " + WordLists.and(lost);
    if (lost.isEmpty() || lossIsFree) {
      fixes.add(SpecChange.between(original, fixed));
      if (!lost.isEmpty()) {
        note("with ", fixed, ", the program must " + without);
      }
    } else {
      note("if the program can " + without + ", the spec passes with ", fixed, "");
    }
    noteWork(fixed);
    noteSampleFallback(fixed);
  }

  /** Most devices have a sample count that a few lack, and a list lets them keep it. */
  private void noteSampleFallback(Spec fixed) {
    int wanted = original.samples().stream().max(Comparator.naturalOrder()).orElse(1);
    if (fixed.samples().size() != 1 || fixed.samples().get(0) >= wanted || !losesNothing(fixed)) {
      return;
    }
    Spec both =
        fixed.withSamples(
            Stream.concat(original.samples().stream(), fixed.samples().stream())
                .distinct()
                .toList());
    if (verifier.countDeadChoices(both) == 0 && verifier.passes(both)) {
      note("to keep more samples on the GPUs that have them, list the fallback: ", both, "");
    }
  }

  /**
   * Names a change that makes an invalid spec valid, although its targets would still refuse it.
   * Returns whether there is one.
   *
   * @param lastResort whether any such change will do. Otherwise it must take nothing away, and
   *     pass on most devices.
   */
  private boolean noteValidSpec(boolean lastResort) {
    RepairSearch repair = new RepairSearch(original, new ValidityVerifier(verifier), false);
    Optional<Spec> valid =
        repair.search(repair.faults(original)).stream()
            .filter(
                spec ->
                    lastResort
                        || (losesNothing(spec) && verifier.describeNearMiss(spec).isPresent()))
            .findFirst();
    valid.ifPresent(
        spec ->
            note(
                "the spec becomes valid with ",
                spec,
                verifier
                    .describeNearMiss(spec)
                    .map(", and then passes on "::concat)
                    .orElse(", although it does not pass on its targets yet")));
    return valid.isPresent();
  }

  private void noteLessPreciseFormat(List<RuleFault> faults) {
    new RepairSearch(original, verifier, true)
        .search(faults).stream()
            .filter(this::losesNothing)
            .findFirst()
            .ifPresent(
                fixed -> {
                  note("if less precision is enough, the spec passes with ", fixed, "");
                  noteWork(fixed);
                });
  }

  /**
   * Names a way to store to sRGB where borrowing the usage is no fix. A UNORM image changes what
   * copies and blits see, so it is only a note. If no way passes, those that reach most devices are
   * still worth knowing, since the spec as it is reaches few.
   */
  private void noteSrgbStorage() {
    String condition =
        "if shaders store through a UNORM view and encode sRGB themselves, the spec passes ";
    List<Spec> unormImages = SrgbStorageEdits.asUnormImages(original);
    Optional<Spec> passing = unormImages.stream().filter(verifier::passes).findFirst();
    if (passing.isPresent()) {
      note(condition + "with ", passing.get(), "");
      return;
    }
    String opening = condition;
    for (Spec edit :
        Stream.concat(
                SrgbStorageEdits.withUnormView(original).stream(),
                unormImages.stream().skip(Math.max(0, unormImages.size() - 1)))
            .toList()) {
      Optional<String> reached = verifier.describeNearMiss(edit);
      if (reached.isPresent()) {
        note(opening + "on " + reached.get() + " with ", edit, "");
        opening = "in the same way, it passes ";
      }
    }
  }

  private void noteWork(Spec fixed) {
    FixCosts.work(original, fixed).forEach(work -> notes.add(AdviceNote.plain(work)));
  }

  private void note(String before, Spec changed, String after) {
    notes.add(new AdviceNote(before, SpecChange.between(original, changed), after));
  }
}
