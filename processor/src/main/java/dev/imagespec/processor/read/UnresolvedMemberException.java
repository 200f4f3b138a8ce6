package dev.imagespec.processor.read;

/**
 * Thrown if a required member of an annotation is missing, or the compiler has not resolved its
 * value.
 */
public final class UnresolvedMemberException extends Exception {
  private static final long serialVersionUID = 1;

  private final String member;

  public UnresolvedMemberException(String member) {
    super(member, null, false, false);
    this.member = member;
  }

  public String member() {
    return member;
  }
}
