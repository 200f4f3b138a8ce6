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
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Finds specs and sets inside method bodies and initializers, in javac's syntax trees. */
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
      // What we generated holds no spec, and is most of the code where specs are many.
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
      for (String ours : List.of(RuntimeTypeNames.SPEC, RuntimeTypeNames.SET)) {
        if (means(annotation.getAnnotationType().toString(), ours)) {
          trees.printMessage(
              Diagnostic.Kind.ERROR,
              RuntimeTypeNames.TAG
                  + RuntimeTypeNames.written(ours)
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

  /** Resolves a name by the rules of shadowing, since javac has not yet looked into any body. */
  private boolean means(String written, String ours) {
    if (!written.equals(RuntimeTypeNames.written(ours).substring(1))) {
      return written.equals(ours);
    }
    for (Tree outer : getCurrentPath()) {
      if (outer instanceof ClassTree type && declares(type, written)) {
        return false;
      }
    }
    CompilationUnitTree unit = getCurrentPath().getCompilationUnit();
    boolean byPackage = false;
    boolean byOtherPackage = false;
    boolean byModule = false;
    for (ImportTree declaration : unit.getImports()) {
      String name = declaration.getQualifiedIdentifier().toString();
      if (declaration.toString().startsWith("import module ")) {
        // Any module may hand ours on, and if none does the name would not compile anyway.
        byModule = true;
      } else if (name.endsWith("." + written)) {
        return name.equals(ours);
      } else if (name.equals(RuntimeTypeNames.PACKAGE + ".*")) {
        byPackage = true;
      } else if (name.endsWith("*")) {
        byOtherPackage |= elements.getTypeElement(name.replace("*", written)) != null;
      }
    }
    String beside = unit.getPackageName() == null ? written : unit.getPackageName() + "." + written;
    return (byPackage || (byModule && !byOtherPackage)) && elements.getTypeElement(beside) == null;
  }

  private static boolean declares(ClassTree type, String name) {
    return type.getMembers().stream()
        .anyMatch(m -> m instanceof ClassTree inner && inner.getSimpleName().contentEquals(name));
  }
}
