package dev.imagespec.processor.source;

/** Where a message stands. It stays good until the compilation ends. */
public interface MessageLocation {
  /** How much a message weighs. */
  enum Level {
    NOTE,
    WARNING,
    ERROR
  }

  void print(Level level, String text);
}
