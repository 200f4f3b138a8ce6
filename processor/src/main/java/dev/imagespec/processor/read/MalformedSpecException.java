package dev.imagespec.processor.read;

/** Thrown for an annotation that compiles but does not describe anything that could be checked. */
public final class MalformedSpecException extends Exception {
  private static final long serialVersionUID = 1;

  private final String member;

  MalformedSpecException(String member, String reason) {
    super(reason, null, false, false);
    this.member = member;
  }

  /** Returns the name of the member that is at fault, or "" for the whole annotation. */
  public String member() {
    return member;
  }
}
