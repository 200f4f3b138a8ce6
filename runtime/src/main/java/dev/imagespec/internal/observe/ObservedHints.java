package dev.imagespec.internal.observe;

import dev.imagespec.ImageField;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the hints of observed images: one for each costly thing that the observer cannot tell. */
final class ObservedHints {
  private static final int MAX_REMEMBERED = 4096;

  /** For each kind of hint that a build gives, the trait that leaves its question open. */
  private static final Map<String, Trait> OPEN_QUESTIONS =
      Map.of(
          "filter", Trait.MAY_BE_FILTERED,
          "blend", Trait.MAY_BE_BLENDED,
          "mipmaps", Trait.MAY_BE_BLITTED);

  private record Question(Spec spec, Set<Trait> traits) {}

  private final List<ResolvedTarget> targets;

  /** A hint costs a search for fixes, and few of them change from one report to the next. */
  private final Map<Question, List<Hint>> remembered = new HashMap<>();

  ObservedHints(List<ResolvedTarget> targets) {
    this.targets = targets;
  }

  List<Hint> find(ObservedImage image) {
    if (remembered.size() >= MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(new Question(image.spec(), image.traits()), this::search);
  }

  private List<Hint> search(Question question) {
    Spec spec = ObservedImage.withSampleChoice(question.spec(), question.traits());
    List<Hint> hints = new ArrayList<>();
    if (OPEN_QUESTIONS.values().stream().anyMatch(question.traits()::contains)) {
      for (Hint hint : HintSearch.find(spec, targets, false)) {
        Trait open = OPEN_QUESTIONS.get(hint.kind());
        if (open == null || question.traits().contains(open)) {
          hints.add(hint);
        }
      }
    }
    if (spec.samples().size() > 1) {
      addSampleCountHint(question.spec(), spec, hints);
    }
    return hints;
  }

  /** The list of sample counts is a guess about the program, so say what depends on it. */
  private void addSampleCountHint(Spec exact, Spec withChoice, List<Hint> hints) {
    List<String> losses = new ArrayList<>();
    for (ResolvedTarget target : targets) {
      int lost =
          TargetCoverage.check(withChoice, target).covered()
              - TargetCoverage.check(exact, target).covered();
      if (lost > 0 && !SpecCheck.passes(exact, List.of(target))) {
        losses.add(WordLists.count(lost, "device") + " of " + target.name());
      }
    }
    if (!losses.isEmpty()) {
      int samples = exact.image().samples();
      hints.add(
          new Hint(
              "samples",
              ImageField.SAMPLES,
              "a lower sample count than " + samples + " is needed on " + WordLists.and(losses),
              SpecAdvice.NONE
                  .plus(
                      samples
                          + " is the highest count of this run's GPU, so the program is taken to"
                          + " choose the highest on every GPU")
                  .plus(
                      "if it always asks for "
                          + samples
                          + ", it fails there; 'imagespec run' tells which it does")));
    }
  }
}
