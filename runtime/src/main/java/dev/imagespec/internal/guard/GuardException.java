package dev.imagespec.internal.guard;

/** Says in one line why this machine's GPUs cannot answer, and what to do about it. */
public final class GuardException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean absent;

  GuardException(String message, boolean absent) {
    super(message);
    this.absent = absent;
  }

  GuardException(String message) {
    this(message, false);
  }

  /** Whether there is no Vulkan to reach here, as against something that went wrong. */
  public boolean isAbsent() {
    return absent;
  }
}
