package dev.imagespec.processor.source;

/** An annotation value that has no plain Java object. */
public sealed interface AnnotationConstant {
  /** An enum's constant. */
  record Named(String name) implements AnnotationConstant {}

  /** What the compiler has not resolved, perhaps because a later round generates it. */
  record Unresolved() implements AnnotationConstant {}
}
