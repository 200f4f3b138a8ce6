package dev.imagespec.processor.source;

/**
 * The position in the source at which a message is shown. Unlike the compiler's own elements, it
 * stays valid until the compilation ends.
 */
public interface MessageLocation {
  /** The severity of a message. */
  enum Level {
    NOTE,
    WARNING,
    ERROR
  }

  void print(Level level, String text);
}
