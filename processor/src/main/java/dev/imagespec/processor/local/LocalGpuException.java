package dev.imagespec.processor.local;

/**
 * Thrown if the local GPU cannot answer, because there is no driver or the driver crashed or hung.
 */
public final class LocalGpuException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LocalGpuException(String message) {
    super("the target 'local' cannot be used: " + message);
  }
}
