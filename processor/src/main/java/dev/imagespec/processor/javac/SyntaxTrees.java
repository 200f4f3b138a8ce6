package dev.imagespec.processor.javac;

import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;

/** Access to javac's syntax trees, which other compilers lack and build tools hide. */
final class SyntaxTrees {
  private SyntaxTrees() {}

  /** Only javac shows its trees, and only when no build tool has wrapped it. */
  static boolean isShown(ProcessingEnvironment environment) {
    return environment.getClass().getName().startsWith("com.sun.tools.javac.");
  }

  /**
   * False only for a type that javac has read from a class file, as Gradle has it do with each
   * unchanged spec. No standard API of Java 17 tells, so this looks into Gradle's wrapper.
   */
  static boolean hasSource(ProcessingEnvironment environment, Element element) {
    if (isShown(environment)) {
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
