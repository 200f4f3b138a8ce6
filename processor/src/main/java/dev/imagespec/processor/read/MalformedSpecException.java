package dev.imagespec.processor.read;

/** An annotation that compiles but declares nothing that could be checked. */
public final class MalformedSpecException extends Exception {
  private static final long serialVersionUID = 1;

  private final String member;

  MalformedSpecException(String member, String reason) {
    super(reason, null, false, false);
    this.member = member;
  }

  public String member() {
    return member;
  }
}
