package dev.imagespec.processor.prove;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.explain.SpecDiagnosis;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.hint.Hint;
import dev.imagespec.internal.hint.HintSearch;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.MessageLocation.Level;
import java.util.List;

/**
 * Runs the checker on a spec, and decides which of its results are shown and which fail the build.
 */
final class SpecDiagnostics {
  /** The findings and hints for one spec on its targets. */
  record CheckedSpec(
      DeclaredSpec declared,
      List<ResolvedTarget> targets,
      SpecDiagnosis diagnosis,
      List<Hint> hints) {
    /**
     * Returns the findings as the report has them, which is in Java's syntax for every language.
     */
    List<Finding> findings() {
      return diagnosis.findings(MemberSyntax.JAVA);
    }
  }

  private final ProcessorSetup setup;
  private final DeferredMessages messages;

  SpecDiagnostics(ProcessorSetup setup, DeferredMessages messages) {
    this.setup = setup;
    this.messages = messages;
  }

  CheckedSpec check(DeclaredSpec declared, List<ResolvedTarget> targets) {
    SpecDiagnosis diagnosis = SpecFindings.diagnose(declared.spec(), targets);
    return new CheckedSpec(
        declared,
        targets,
        diagnosis,
        diagnosis.causes().isEmpty() || declared.optional() ? hints(declared, targets) : List.of());
  }

  /**
   * Returns the hints that are neither turned off nor suppressed. An optional image is expected to
   * miss some GPUs, so it gets no hint about the devices that the default target overlooks.
   */
  private List<Hint> hints(DeclaredSpec declared, List<ResolvedTarget> targets) {
    if (setup.options.hints() == null) {
      return List.of();
    }
    List<Hint> hints =
        HintSearch.find(
            declared.spec(), targets, setup.isDefaultFor(declared) && !declared.optional());
    if (hints.isEmpty()) {
      return hints;
    }
    return hints.stream().filter(hint -> !declared.suppresses(hint.kind())).toList();
  }

  /** Adds the messages for a checked spec, and returns true if none of its findings is an error. */
  boolean show(CheckedSpec checked) {
    DeclaredSpec declared = checked.declared();
    MemberSyntax syntax = KotlinSyntax.orJava(declared.type());
    boolean failed = false;
    for (Finding finding : checked.diagnosis().findings(syntax)) {
      if (finding.verdict() == Verdict.INVALID || !declared.optional()) {
        boolean error = finding.verdict() != Verdict.UNPROVEN || !setup.options.unprovenIsWarning();
        show(declared, finding, error ? Level.ERROR : Level.WARNING);
        failed |= error;
      }
    }
    if (!failed) {
      for (Finding finding : SpecFindings.warnings(declared.spec())) {
        show(declared, finding, Level.WARNING);
      }
    }
    Level level = setup.options.hints();
    // A class file does not keep @SuppressWarnings, and its hints were already shown when it was
    // compiled.
    if (level != null && !checked.hints().isEmpty() && declared.type().hasSource()) {
      for (Hint hint : checked.hints()) {
        messages.about(declared, hint.field(), level, hint.message(declared.name(), syntax));
      }
    }
    return !failed;
  }

  private void show(DeclaredSpec declared, Finding finding, Level level) {
    messages.about(declared, finding.field(), level, finding.message(declared.name()));
  }
}
