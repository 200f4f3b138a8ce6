package dev.imagespec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that an image or a query is malformed, or that a target does not support it. */
public final class UnsupportedImageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable List<Finding> findings;

  /** Makes an exception whose message is that of the findings for an image of this name. */
  public UnsupportedImageException(String image, List<Finding> findings) {
    super(Finding.messages(image, findings));
    this.findings = List.copyOf(findings);
  }

  /** Returns the reasons as data. The list is empty in an exception that was deserialized. */
  public List<Finding> findings() {
    return findings == null ? List.of() : findings;
  }
}
