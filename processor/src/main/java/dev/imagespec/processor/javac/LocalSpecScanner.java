package dev.imagespec.processor.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.imagespec.processor.source.RuntimeTypeNames;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Reports specs and sets on local types as errors. The processing API does not show what is inside
 * method bodies and initializers, so this walks javac's syntax trees.
 */
final class LocalSpecScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private final Trees trees;
  private final Elements elements;

  private LocalSpecScanner(Trees trees, Elements elements) {
    this.trees = trees;
    this.elements = elements;
  }

  static void scan(ProcessingEnvironment environment, RoundEnvironment round) {
    Trees trees = Trees.instance(environment);
    for (Element root : round.getRootElements()) {
      // Generated classes contain no spec, and in a build with many specs they are most of the
      // code.
      TreePath path =
          root instanceof TypeElement type && !JavacCompiler.isGenerated(type)
              ? trees.getPath(root)
              : null;
      if (path != null) {
        new LocalSpecScanner(trees, environment.getElementUtils()).scan(path, null);
      }
    }
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void unused) {
    Tree owner = getCurrentPath().getParentPath().getParentPath().getLeaf();
    if (owner instanceof ClassTree && isLocal()) {
      for (String qualifiedName : RuntimeTypeNames.ANNOTATIONS) {
        if (refersTo(annotation.getAnnotationType().toString(), qualifiedName)) {
          trees.printMessage(
              Diagnostic.Kind.ERROR,
              RuntimeTypeNames.MESSAGE_TAG
                  + RuntimeTypeNames.asWritten(qualifiedName)
                  + " cannot be proved on a local type; declare it at the top level or as a member of a class",
              annotation,
              getCurrentPath().getCompilationUnit());
        }
      }
    }
    return null;
  }

  private boolean isLocal() {
    for (Tree outer : getCurrentPath().getParentPath().getParentPath()) {
      if (!(outer instanceof ClassTree || outer instanceof CompilationUnitTree)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether an annotation's name, as it is written, refers to one of ours. javac has not
   * yet resolved the names in method bodies, so this follows Java's rules of shadowing: a member of
   * an enclosing class comes first, then an import by name, then a type of the same package, then a
   * wildcard import, and last a module import.
   */
  private boolean refersTo(String written, String qualifiedName) {
    if (!written.equals(RuntimeTypeNames.asWritten(qualifiedName).substring(1))) {
      return written.equals(qualifiedName);
    }
    for (Tree outer : getCurrentPath()) {
      if (outer instanceof ClassTree type && declares(type, written)) {
        return false;
      }
    }
    CompilationUnitTree unit = getCurrentPath().getCompilationUnit();
    boolean importsOurPackage = false;
    boolean importsAnotherByWildcard = false;
    boolean importsModule = false;
    for (ImportTree declaration : unit.getImports()) {
      String name = declaration.getQualifiedIdentifier().toString();
      if (declaration.toString().startsWith("import module ")) {
        // Any module may export ours transitively. If none does, the name does not compile anyway.
        importsModule = true;
      } else if (name.endsWith("." + written)) {
        return name.equals(qualifiedName);
      } else if (name.equals(RuntimeTypeNames.PACKAGE + ".*")) {
        importsOurPackage = true;
      } else if (name.endsWith("*")) {
        importsAnotherByWildcard |= elements.getTypeElement(name.replace("*", written)) != null;
      }
    }
    String inSamePackage =
        unit.getPackageName() == null ? written : unit.getPackageName() + "." + written;
    return (importsOurPackage || (importsModule && !importsAnotherByWildcard))
        && elements.getTypeElement(inSamePackage) == null;
  }

  private static boolean declares(ClassTree type, String name) {
    return type.getMembers().stream()
        .anyMatch(m -> m instanceof ClassTree inner && inner.getSimpleName().contentEquals(name));
  }
}
