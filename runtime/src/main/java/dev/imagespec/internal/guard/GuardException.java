package dev.imagespec.internal.guard;

/** This machine's GPUs cannot be asked. The message is one line that says why, and what to do. */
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

  /**
   * Returns true if this machine simply has no usable Vulkan, and false if something went wrong.
   */
  public boolean isAbsent() {
    return absent;
  }
}
