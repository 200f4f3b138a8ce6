package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.fix.SpecAdvice;
import java.util.ArrayList;
import java.util.List;

/**
 * Why a spec does not pass, and what its author can do, before a front end has spelled the fixes.
 *
 * @param causes one finding for each cause, without the advice; none if the spec passes
 */
public record SpecDiagnosis(List<Finding> causes, SpecAdvice advice) {
  static final SpecDiagnosis PASSES = new SpecDiagnosis(List.of(), SpecAdvice.NONE);

  /**
   * Returns the complete findings. A fix mends all causes at once, so each finding has the fixes.
   * The notes of the advice are given only once, with the first finding.
   */
  public List<Finding> findings(MemberSyntax syntax) {
    List<String> fixes = advice.spellFixes(syntax);
    List<Finding> findings = new ArrayList<>();
    for (Finding cause : causes) {
      List<String> notes = new ArrayList<>(cause.notes());
      if (findings.isEmpty()) {
        notes.addAll(advice.spellNotes(syntax));
      } else if (fixes.isEmpty() && !advice.isEmpty()) {
        notes.add(
            "this is problem "
                + (findings.size() + 1)
                + " of "
                + causes.size()
                + ", and the advice under the first applies to it too");
      }
      findings.add(
          new Finding(
              cause.verdict(),
              cause.field(),
              cause.vuid(),
              cause.reason(),
              cause.targets(),
              notes,
              fixes));
    }
    return List.copyOf(findings);
  }
}
