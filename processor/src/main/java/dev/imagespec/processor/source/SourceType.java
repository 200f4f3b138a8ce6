package dev.imagespec.processor.source;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class, interface, object, record or enum, as a compiler shows it in one round. */
public interface SourceType {
  String packageName();

  /** Its simple name, after those of the types around it: "Outer.Inner". */
  String name();

  default String qualifiedName() {
    return packageName().isEmpty() ? name() : packageName() + "." + name();
  }

  /** The simple name of the class that is generated for it. */
  default String className() {
    return name().replace('.', '_') + RuntimeTypeNames.SUFFIX;
  }

  /** Whether other packages of its module can name it. */
  boolean isPublic();

  boolean isKotlin();

  /** False if it is read from a class file, which has lost what was suppressed. */
  boolean hasSource();

  /**
   * The members that are written out in one of its annotations, or null if it lacks that. Each item
   * is an Integer, Boolean, String, {@link AnnotationConstant}, or a SourceType for a class
   * literal.
   */
  @Nullable Map<String, List<Object>> annotation(String qualifiedName);

  /** The same for each use of an annotation on it, on the types around it and on its file. */
  List<Map<String, List<Object>>> annotationsAround(String qualifiedName);

  /** The types that it declares itself. */
  List<SourceType> nested();

  /** A member's value in one of its annotations, or the annotation if that is not written out. */
  MessageLocation place(String annotation, String member);

  /** The same type in the compiler's current round. */
  SourceType current();
}
