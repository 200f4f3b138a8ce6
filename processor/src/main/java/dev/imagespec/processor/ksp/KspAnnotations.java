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

/** A symbol's annotations, by the name that is behind any alias. */
final class KspAnnotations {
  private KspAnnotations() {}

  static @Nullable KSAnnotation find(KSAnnotated symbol, String annotation) {
    for (KSAnnotation candidate : SequencesKt.asIterable(symbol.getAnnotations())) {
      KSName name = declaration(candidate.getAnnotationType().resolve()).getQualifiedName();
      if (name != null && name.asString().equals(annotation)) {
        return candidate;
      }
    }
    return null;
  }

  static KSDeclaration declaration(KSType type) {
    KSDeclaration declaration = type.getDeclaration();
    return declaration instanceof KSTypeAlias alias
        ? declaration(alias.getType().resolve())
        : declaration;
  }

  /** The arguments that are written out, by name. */
  static Map<String, KSValueArgument> written(KSAnnotation annotation) {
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
