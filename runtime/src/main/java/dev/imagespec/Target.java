package dev.imagespec;

/**
 * What an image is checked against: a GPU, a profile or a set of devices. Get one from {@code
 * Targets} or {@code Gpu}; only imagespec implements this interface. Targets are thread-safe.
 */
public interface Target {
  /** Returns the name that messages use. */
  String name();
}
