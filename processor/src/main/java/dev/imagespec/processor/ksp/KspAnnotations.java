package dev.imagespec.processor.ksp;

import com.google.devtools.ksp.symbol.KSAnnotated;
import com.google.devtools.ksp.symbol.KSAnnotation;
import com.google.devtools.ksp.symbol.KSDeclaration;
import com.google.devtools.ksp.symbol.KSName;
import com.google.devtools.ksp.symbol.KSType;
import com.google.devtools.ksp.symbol.KSTypeAlias;
import com.google.devtools.ksp.symbol.KSValueArgument;
import com.google.devtools.ksp.symbol.Origin;
import java.util.HashMap;
import java.util.Map;
import kotlin.sequences.SequencesKt;
import org.jspecify.annotations.Nullable;

/**
 * Looks up a symbol's annotations by their qualified names, also where they are used through a type
 * alias.
 */
final class KspAnnotations {
  private KspAnnotations() {}

  static @Nullable KSAnnotation find(KSAnnotated symbol, String annotation) {
    for (KSAnnotation candidate : SequencesKt.asIterable(symbol.getAnnotations())) {
      KSName name = resolveAlias(candidate.getAnnotationType().resolve()).getQualifiedName();
      if (name != null && name.asString().equals(annotation)) {
        return candidate;
      }
    }
    return null;
  }

  /** Returns the declaration of a type, after following any type aliases. */
  static KSDeclaration resolveAlias(KSType type) {
    KSDeclaration declaration = type.getDeclaration();
    return declaration instanceof KSTypeAlias alias
        ? resolveAlias(alias.getType().resolve())
        : declaration;
  }

  /**
   * Returns the arguments that the source sets, by name. KSP also lists defaults, as synthetic
   * ones.
   */
  static Map<String, KSValueArgument> writtenArguments(KSAnnotation annotation) {
    Map<String, KSValueArgument> arguments = new HashMap<>();
    for (KSValueArgument argument : annotation.getArguments()) {
      if (argument.getOrigin() != Origin.SYNTHETIC) {
        KSName name = argument.getName();
        arguments.put(name == null ? "value" : name.asString(), argument);
      }
    }
    return arguments;
  }
}
