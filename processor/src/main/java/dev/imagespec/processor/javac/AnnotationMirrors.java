package dev.imagespec.processor.javac;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Looks up an element's annotations by their qualified names. */
final class AnnotationMirrors {
  private AnnotationMirrors() {}

  static @Nullable AnnotationMirror find(Element element, String annotation) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (((TypeElement) mirror.getAnnotationType().asElement())
          .getQualifiedName()
          .contentEquals(annotation)) {
        return mirror;
      }
    }
    return null;
  }

  /**
   * Returns the members that the source sets, or null if the element does not have the annotation.
   */
  static @Nullable Map<String, AnnotationValue> values(Element element, String annotation) {
    AnnotationMirror mirror = find(element, annotation);
    if (mirror == null) {
      return null;
    }
    Map<String, AnnotationValue> values = new HashMap<>();
    for (Map.Entry<? extends ExecutableElement, ? extends AnnotationValue> member :
        mirror.getElementValues().entrySet()) {
      values.put(member.getKey().getSimpleName().toString(), member.getValue());
    }
    return values;
  }
}
