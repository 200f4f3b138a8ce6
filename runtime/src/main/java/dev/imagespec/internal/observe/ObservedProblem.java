package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import java.util.regex.Pattern;

/**
 * A finding without the numbers in its text. It stays the same while a window is resized, so it
 * tells whether a finding is new.
 */
record ObservedProblem(Verdict verdict, ImageField field, String vuid, String words) {
  /** A number that is not part of a name such as R8_UNORM. */
  private static final Pattern NUMBER = Pattern.compile("\\b\\d[\\d.,]*\\b( [KMGT]iB)?");

  static ObservedProblem withoutNumbers(Finding finding) {
    return new ObservedProblem(
        finding.verdict(), finding.field(), finding.vuid(), words(finding.reason()));
  }

  static ObservedProblem withoutNumbers(RuleFault fault) {
    return new ObservedProblem(fault.verdict(), fault.field(), fault.vuid(), words(fault.reason()));
  }

  private static String words(String reason) {
    return NUMBER.matcher(reason).replaceAll("#");
  }
}
