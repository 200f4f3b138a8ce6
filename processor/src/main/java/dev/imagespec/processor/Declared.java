package dev.imagespec.processor;

import dev.imagespec.internal.model.Spec;
import java.util.List;
import javax.lang.model.element.TypeElement;

/**
 * An annotated type as it was read.
 *
 * @param name its simple name, after those of the types around it: "Outer.Inner"
 * @param targets its own targets, or none to use the build's
 */
record Declared(
    TypeElement type,
    String packageName,
    String name,
    boolean isPublic,
    Spec spec,
    List<String> targets,
    boolean optional) {
  String className() {
    return name.replace('.', '_') + Api.SUFFIX;
  }

  String qualifiedName() {
    return type.getQualifiedName().toString();
  }
}
