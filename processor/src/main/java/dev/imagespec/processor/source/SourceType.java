package dev.imagespec.processor.source;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class, interface, object, record or enum, as the compiler shows it in one round of processing.
 */
public interface SourceType {
  String packageName();

  /** Returns its name without the package, but with the enclosing types, as in "Outer.Inner". */
  String name();

  default String qualifiedName() {
    return packageName().isEmpty() ? name() : packageName() + "." + name();
  }

  /** Returns the simple name of the class that is generated for it. */
  default String className() {
    return name().replace('.', '_') + RuntimeTypeNames.CLASS_SUFFIX;
  }

  /** Returns the qualified name of the class that is generated for it. */
  default String qualifiedClassName() {
    return packageName().isEmpty() ? className() : packageName() + "." + className();
  }

  /** Returns whether other packages of its module can refer to it. */
  boolean isPublic();

  boolean isKotlin();

  /**
   * Returns false if it was read from a class file, which does not keep {@code @SuppressWarnings}.
   */
  boolean hasSource();

  /**
   * Returns the members of one of its annotations, or null if it does not have that annotation.
   * Members that keep their defaults are left out. Each value is a list, whose items are an
   * Integer, a Boolean, a String, an {@link AnnotationConstant}, or a SourceType for a class
   * literal.
   */
  @Nullable Map<String, List<Object>> annotation(String qualifiedName);

  /**
   * Returns the members of every use of an annotation on this type, on its enclosing types and on
   * its file, each in the form that {@link #annotation} returns.
   */
  List<Map<String, List<Object>>> annotationsAround(String qualifiedName);

  /** Returns the types that are declared directly inside it. */
  List<SourceType> nested();

  /**
   * Returns the location of a member's value in one of its annotations. If the source does not set
   * that member, returns the location of the annotation.
   */
  MessageLocation locate(String annotation, String member);

  /** Returns the same type as the compiler shows it in the current round. */
  SourceType current();
}
