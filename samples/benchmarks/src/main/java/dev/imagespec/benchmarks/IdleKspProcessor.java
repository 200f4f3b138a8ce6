package dev.imagespec.benchmarks;

import com.google.devtools.ksp.processing.SymbolProcessor;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.processing.SymbolProcessorProvider;
import com.google.devtools.ksp.symbol.KSAnnotated;
import com.google.devtools.ksp.symbol.KSAnnotation;
import com.google.devtools.ksp.symbol.KSValueArgument;
import java.util.List;
import kotlin.sequences.SequencesKt;

/**
 * A KSP processor that shows what KSP costs by itself. It does nothing, unless the option "read"
 * makes it ask KSP for the values of each spec.
 */
public final class IdleKspProcessor implements SymbolProcessorProvider {
  @Override
  public SymbolProcessor create(SymbolProcessorEnvironment environment) {
    return resolver -> {
      if (environment.getOptions().containsKey("read")) {
        SequencesKt.asIterable(resolver.getSymbolsWithAnnotation("dev.imagespec.ImageSpec", false))
            .forEach(IdleKspProcessor::read);
      }
      return List.of();
    };
  }

  private static void read(KSAnnotated spec) {
    for (KSAnnotation annotation : SequencesKt.asIterable(spec.getAnnotations())) {
      for (KSValueArgument argument : annotation.getArguments()) {
        if (argument.getOrigin() == spec.getOrigin() && argument.getValue() == null) {
          throw new IllegalStateException(argument + " of " + spec + " does not resolve");
        }
      }
    }
  }
}
