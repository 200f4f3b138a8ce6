package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Fault;
import java.util.regex.Pattern;

/** A finding less its numbers, which stays the same while a window is resized. */
record Problem(Verdict verdict, ImageField field, String vuid, String words) {
  /** A number that is no part of a name such as R8_UNORM. */
  private static final Pattern NUMBER = Pattern.compile("\\b\\d[\\d.,]*\\b( [KMGT]iB)?");

  static Problem of(Finding finding) {
    return new Problem(finding.verdict(), finding.field(), finding.vuid(), words(finding.reason()));
  }

  static Problem of(Fault fault) {
    return new Problem(fault.verdict(), fault.field(), fault.vuid(), words(fault.reason()));
  }

  private static String words(String reason) {
    return NUMBER.matcher(reason).replaceAll("#");
  }
}
