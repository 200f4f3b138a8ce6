package dev.imagespec.processor.read;

/** A member that is missing, or whose value the compiler has not resolved. */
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
