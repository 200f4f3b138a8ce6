package dev.imagespec.processor.ksp;

import com.google.devtools.ksp.ApiFeatures;
import com.google.devtools.ksp.KSApiFeatures;
import com.google.devtools.ksp.processing.Resolver;
import com.google.devtools.ksp.processing.SymbolProcessor;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.symbol.ClassKind;
import com.google.devtools.ksp.symbol.KSAnnotated;
import com.google.devtools.ksp.symbol.KSClassDeclaration;
import com.google.devtools.ksp.symbol.KSDeclaration;
import com.google.devtools.ksp.symbol.KSFile;
import dev.imagespec.processor.prove.SpecCompilation;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.util.List;
import kotlin.sequences.SequencesKt;
import org.jspecify.annotations.Nullable;

/** Drives a {@link SpecCompilation} through the rounds of KSP. */
final class KspRoundProcessor implements SymbolProcessor {
  private final KspCompiler ksp;
  private @Nullable SpecCompilation compilation;

  KspRoundProcessor(SymbolProcessorEnvironment environment) {
    ksp = new KspCompiler(environment);
  }

  /**
   * Accepts KSP's newer kinds of symbol, which change nothing because only types are read. Older
   * versions of KSP never call this.
   */
  @Override
  public ApiFeatures getApiFeatures() {
    return new KSApiFeatures(true, true);
  }

  /**
   * Returns no deferred symbols, because the compilation itself remembers unresolved types by name.
   */
  @Override
  public List<KSAnnotated> process(Resolver resolver) {
    ksp.startRound(resolver);
    boolean hasMoreRounds = false;
    try {
      if (compilation != null) {
        compilation.startRound();
      }
      if (ksp.hasNewFilesFromOthers()) {
        for (String annotation : RuntimeTypeNames.ANNOTATIONS) {
          for (KSAnnotated symbol :
              SequencesKt.asIterable(resolver.getSymbolsWithAnnotation(annotation, true))) {
            add(symbol, annotation);
          }
        }
      }
      if (compilation != null) {
        compilation.endRound();
      }
      hasMoreRounds = true;
      return List.of();
    } finally {
      if (!hasMoreRounds && compilation != null) {
        compilation.close();
      }
    }
  }

  private void add(KSAnnotated symbol, String annotation) {
    compilation = compilation == null ? new SpecCompilation(ksp) : compilation;
    if (symbol instanceof KSClassDeclaration type && isNamedClass(type)) {
      ksp.noteSpecIn(type.getContainingFile());
      compilation.add(new KspType(ksp, type), annotation);
    } else {
      compilation.refuseMisplaced(annotation, describe(symbol), ksp.locate(symbol, annotation, ""));
    }
  }

  private static boolean isNamedClass(KSClassDeclaration type) {
    return type.getClassKind() != ClassKind.ANNOTATION_CLASS
        && type.getClassKind() != ClassKind.ENUM_ENTRY
        && !isLocal(type);
  }

  private static boolean isLocal(KSDeclaration type) {
    KSDeclaration outer = type.getParentDeclaration();
    return type.getQualifiedName() == null
        || (outer != null && (!(outer instanceof KSClassDeclaration) || isLocal(outer)));
  }

  private static String describe(KSAnnotated symbol) {
    if (symbol instanceof KSFile file) {
      return "the file " + file.getFileName();
    }
    return symbol instanceof KSClassDeclaration type && isLocal(type)
        ? "the local type " + symbol
        : symbol.toString();
  }

  @Override
  public void finish() {
    if (compilation != null) {
      try (SpecCompilation last = compilation) {
        last.finish();
      }
      ksp.declareAggregatingOutput();
    } else if (ksp.hasStarted()) {
      SpecCompilation.removeDeletedSpecsFromReport(ksp);
    }
  }

  /** KSP calls this in place of {@link #finish} if another processor has failed. */
  @Override
  public void onError() {
    finish();
  }
}
