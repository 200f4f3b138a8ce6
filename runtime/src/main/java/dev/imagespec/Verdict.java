package dev.imagespec;

import java.util.List;

/** What is known about an image on a target, from best to worst. */
public enum Verdict {
  /** Every device of the target, or of its share, can create it and use it as declared. */
  SUPPORTED("Supported"),
  /** The target's data neither promises nor refuses it. */
  UNPROVEN("Unproven"),
  /** A device says no. */
  UNSUPPORTED("Unsupported"),
  /** It breaks a valid-usage rule on any device. */
  INVALID("Invalid");

  private final String label;

  Verdict(String label) {
    this.label = label;
  }

  /** Returns the word that messages use, such as "Unproven". */
  public String label() {
    return label;
  }

  /** Returns the worst verdict of some findings, or {@link #SUPPORTED} if there are none. */
  public static Verdict of(List<Finding> findings) {
    Verdict worst = SUPPORTED;
    for (Finding finding : findings) {
      worst = finding.verdict().compareTo(worst) > 0 ? finding.verdict() : worst;
    }
    return worst;
  }
}
