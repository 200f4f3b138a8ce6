package dev.imagespec.processor;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Finds specs inside method bodies and initializers, in javac's syntax trees. */
final class LocalSpecScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private final Trees trees;

  private LocalSpecScanner(Trees trees) {
    this.trees = trees;
  }

  static void scan(ProcessingEnvironment environment, RoundEnvironment round) {
    Trees trees = Trees.instance(environment);
    for (Element root : round.getRootElements()) {
      // What we generated holds no spec, and is most of the code where specs are many.
      TreePath path =
          root instanceof TypeElement type && !Api.isGenerated(type) ? trees.getPath(root) : null;
      if (path != null) {
        new LocalSpecScanner(trees).scan(path, null);
      }
    }
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void unused) {
    Tree owner = getCurrentPath().getParentPath().getParentPath().getLeaf();
    if (owner instanceof ClassTree && isLocal() && isImageSpec(annotation)) {
      trees.printMessage(
          Diagnostic.Kind.ERROR,
          Messages.TAG
              + "@ImageSpec cannot be proved on a local type; declare it at the top level or as a member of a class",
          annotation,
          getCurrentPath().getCompilationUnit());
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

  private boolean isImageSpec(AnnotationTree annotation) {
    String name = annotation.getAnnotationType().toString();
    return name.equals(Api.ANNOTATION)
        || (name.equals("ImageSpec")
            && getCurrentPath().getCompilationUnit().getImports().stream()
                .map(i -> i.getQualifiedIdentifier().toString())
                .anyMatch(i -> i.equals(Api.ANNOTATION) || i.equals(Api.PACKAGE + ".*")));
  }
}
