package dev.imagespec;

import java.util.List;

/** What is known about an image on a target, from best to worst. */
public enum Verdict {
  /**
   * Every device of the target can create the image and use it as declared. If the target asks for
   * a share, enough of its devices can.
   */
  SUPPORTED("Supported"),
  /** The target's data neither promises the image nor rules it out. */
  UNPROVEN("Unproven"),
  /** A device of the target cannot create the image, or cannot use it as declared. */
  UNSUPPORTED("Unsupported"),
  /** The image breaks a valid-usage rule of the specification, whatever the device. */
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
