package dev.imagespec.processor.source;

/** A value in an annotation that cannot be given as a number, a boolean, a string or a type. */
public sealed interface AnnotationConstant {
  /** A constant of an enum, by its simple name. */
  record EnumConstant(String name) implements AnnotationConstant {}

  /**
   * A value that the compiler could not resolve. It may be misspelt, or another processor may
   * generate it in a later round.
   */
  record Unresolved() implements AnnotationConstant {}
}
