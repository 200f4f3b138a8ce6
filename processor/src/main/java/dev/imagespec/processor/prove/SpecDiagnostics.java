package dev.imagespec.processor.prove;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.MessageLocation.Level;
import java.util.List;

/** Has a spec checked, and decides what of the result is shown and what fails the build. */
final class SpecDiagnostics {
  /** What the checker says of an image. */
  record Result(
      DeclaredSpec image, List<ResolvedTarget> targets, List<Finding> findings, List<Hint> hints) {}

  private final ProcessorSetup setup;
  private final DeferredMessages messages;

  SpecDiagnostics(ProcessorSetup setup, DeferredMessages messages) {
    this.setup = setup;
    this.messages = messages;
  }

  Result check(DeclaredSpec image, List<ResolvedTarget> targets) {
    List<Finding> findings = SpecFindings.check(image.spec(), targets);
    return new Result(
        image,
        targets,
        findings,
        findings.isEmpty() || image.optional() ? hints(image, targets) : List.of());
  }

  /** Those that are neither turned off nor suppressed. An optional image is meant to miss GPUs. */
  private List<Hint> hints(DeclaredSpec image, List<ResolvedTarget> targets) {
    if (setup.options.hints() == null) {
      return List.of();
    }
    List<Hint> hints =
        HintSearch.find(image.spec(), targets, setup.isDefaultFor(image) && !image.optional());
    if (hints.isEmpty()) {
      return hints;
    }
    return hints.stream().filter(hint -> !image.suppresses(hint.kind())).toList();
  }

  /** Shows a result, and returns whether its image gets a class. */
  boolean show(Result result) {
    DeclaredSpec image = result.image();
    boolean failed = false;
    for (Finding finding : result.findings()) {
      if (finding.verdict() == Verdict.INVALID || !image.optional()) {
        boolean error = finding.verdict() != Verdict.UNPROVEN || !setup.options.unprovenWarns();
        show(image, finding, error ? Level.ERROR : Level.WARNING);
        failed |= error;
      }
    }
    if (!failed) {
      for (Finding finding : SpecFindings.warnings(image.spec(), result.targets())) {
        show(image, finding, Level.WARNING);
      }
    }
    Level level = setup.options.hints();
    // A class file has lost its @SuppressWarnings, and its hints were shown when it was compiled.
    if (level != null && !result.hints().isEmpty() && image.type().hasSource()) {
      for (Hint hint : result.hints()) {
        messages.about(image, hint.field(), level, hint.message(image.name()));
      }
    }
    return !failed;
  }

  private void show(DeclaredSpec image, Finding finding, Level level) {
    messages.about(image, finding.field(), level, finding.message(image.name()));
  }
}
