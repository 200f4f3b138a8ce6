package dev.imagespec.processor.local;

/** Says that the local GPU cannot answer: there is no driver, or it crashed or hung. */
public final class LocalGpuException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LocalGpuException(String message) {
    super("the target 'local' cannot be used: " + message);
  }
}
