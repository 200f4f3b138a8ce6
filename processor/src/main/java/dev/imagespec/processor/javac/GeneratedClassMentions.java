package dev.imagespec.processor.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which generated classes the sources of a round mention. The sources are read only on
 * the first question, which comes only after a spec was refused.
 */
final class GeneratedClassMentions {
  private final ProcessingEnvironment environment;
  private final RoundEnvironment round;
  private @Nullable Set<String> names;

  GeneratedClassMentions(ProcessingEnvironment environment, RoundEnvironment round) {
    this.environment = environment;
    this.round = round;
  }

  /** Returns false only if all the sources could be read and none of them contains the name. */
  boolean mayInclude(String className) {
    try {
      names = names == null ? read() : names;
      return names.contains(className);
    } catch (IOException unreadable) {
      return true;
    }
  }

  private Set<String> read() throws IOException {
    Pattern word = Pattern.compile("\\p{javaJavaIdentifierPart}+");
    Trees trees = Trees.instance(environment);
    Set<CompilationUnitTree> units = new HashSet<>();
    Set<String> found = new HashSet<>();
    for (Element root : round.getRootElements()) {
      TreePath path = trees.getPath(root);
      if (path != null && units.add(path.getCompilationUnit())) {
        word.matcher(path.getCompilationUnit().getSourceFile().getCharContent(true))
            .results()
            .map(MatchResult::group)
            .filter(name -> name.endsWith(RuntimeTypeNames.CLASS_SUFFIX))
            .forEach(found::add);
      }
    }
    return found;
  }
}
