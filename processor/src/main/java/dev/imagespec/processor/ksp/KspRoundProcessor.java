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

/** Drives a build through KSP's rounds. */
final class KspRoundProcessor implements SymbolProcessor {
  private final KspCompiler ksp;
  private @Nullable SpecCompilation build;

  KspRoundProcessor(SymbolProcessorEnvironment environment) {
    ksp = new KspCompiler(environment);
  }

  /** Only types are read, so KSP's new kinds of symbol change nothing. An older KSP never asks. */
  @Override
  public ApiFeatures getApiFeatures() {
    return new KSApiFeatures(true, true);
  }

  /** The build keeps what is unresolved by name, so nothing is left to KSP to defer. */
  @Override
  public List<KSAnnotated> process(Resolver resolver) {
    ksp.enter(resolver);
    boolean goesOn = false;
    try {
      if (build != null) {
        build.startRound();
      }
      if (ksp.hasOthersFiles()) {
        for (String annotation : List.of(RuntimeTypeNames.SPEC, RuntimeTypeNames.SET)) {
          for (KSAnnotated symbol :
              SequencesKt.asIterable(resolver.getSymbolsWithAnnotation(annotation, true))) {
            add(symbol, annotation);
          }
        }
      }
      goesOn = true;
      return List.of();
    } finally {
      if (!goesOn && build != null) {
        build.close();
      }
    }
  }

  private void add(KSAnnotated symbol, String annotation) {
    build = build == null ? new SpecCompilation(ksp) : build;
    if (symbol instanceof KSClassDeclaration type && isNamedClass(type)) {
      ksp.noteSpecIn(type.getContainingFile());
      build.add(new KspType(ksp, type), annotation);
    } else {
      build.misplaced(annotation, describe(symbol), ksp.place(symbol, annotation, ""));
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
    if (build != null) {
      try (SpecCompilation last = build) {
        last.finish();
      }
      ksp.tieSpecsTogether();
    } else if (ksp.hasStarted()) {
      SpecCompilation.mendReport(ksp);
    }
  }

  /** Another processor has failed. */
  @Override
  public void onError() {
    finish();
  }
}
