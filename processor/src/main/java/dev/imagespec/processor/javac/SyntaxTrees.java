package dev.imagespec.processor.javac;

import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;

/**
 * Gives access to javac's syntax trees. Other compilers have none, and build tools may hide them.
 */
final class SyntaxTrees {
  private SyntaxTrees() {}

  /**
   * The trees are available only under javac, and only if no build tool has wrapped its
   * environment.
   */
  static boolean areAvailable(ProcessingEnvironment environment) {
    return environment.getClass().getName().startsWith("com.sun.tools.javac.");
  }

  /**
   * Returns false only for a type that javac has read from a class file, which is how Gradle passes
   * each unchanged spec. Java 17 has no standard API that tells, so this looks for javac's own
   * environment inside Gradle's wrapper.
   */
  static boolean hasSource(ProcessingEnvironment environment, Element element) {
    if (areAvailable(environment)) {
      return Trees.instance(environment).getTree(element) != null;
    }
    try {
      for (Field field : environment.getClass().getDeclaredFields()) {
        if (field.getType() == ProcessingEnvironment.class
            && field.trySetAccessible()
            && field.get(environment) instanceof ProcessingEnvironment wrapped) {
          return hasSource(wrapped, element);
        }
      }
      return true;
    } catch (IllegalAccessException closed) {
      return true;
    }
  }
}
