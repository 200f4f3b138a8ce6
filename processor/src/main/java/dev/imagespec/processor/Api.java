package dev.imagespec.processor;

import javax.lang.model.element.TypeElement;

/** The names of the runtime as users' code knows them. */
final class Api {
  /** Joined at run time, or shading would relocate it along with this jar's own copy. */
  static final String PACKAGE = String.join(".", "dev", "imagespec");

  static final String ANNOTATION = PACKAGE + ".ImageSpec";
  static final String SUFFIX = "Capabilities";

  private Api() {}

  static boolean isGenerated(TypeElement type) {
    return type.getSimpleName().toString().endsWith(SUFFIX)
        && type.getSuperclass().toString().equals(PACKAGE + ".generated.DeclaredImage");
  }
}
