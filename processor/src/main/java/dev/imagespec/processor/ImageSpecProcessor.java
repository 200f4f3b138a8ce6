package dev.imagespec.processor;

import com.google.auto.service.AutoService;
import dev.imagespec.processor.javac.JavacCompiler;
import dev.imagespec.processor.prove.SpecCompilation;
import dev.imagespec.processor.source.OptionNames;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Proves each {@code @ImageSpec} on its targets and generates the classes of specs and sets. */
@AutoService(Processor.class)
public final class ImageSpecProcessor extends AbstractProcessor {
  private @Nullable JavacCompiler javac;
  private @Nullable SpecCompilation build;

  /** Made by the compiler. */
  public ImageSpecProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(RuntimeTypeNames.SPEC, RuntimeTypeNames.SET);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /** A report or a share needs every spec, so then Gradle must hand over the unchanged ones too. */
  @Override
  public Set<String> getSupportedOptions() {
    Map<String, String> given = isInitialized() ? processingEnv.getOptions() : Map.of();
    boolean needsAll =
        given.containsKey(OptionNames.REPORT)
            || String.valueOf(given.get(OptionNames.TARGETS))
                .toLowerCase(Locale.ROOT)
                .contains("share");
    Set<String> options = new HashSet<>(OptionNames.ALL);
    options.add("org.gradle.annotation.processing." + (needsAll ? "aggregating" : "isolating"));
    return options;
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, it would trip -Xlint:processing in games.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (javac == null || build == null) {
      javac = new JavacCompiler(processingEnv);
      build = new SpecCompilation(javac);
    }
    boolean goesOn = false;
    try {
      if (round.processingOver()) {
        build.finish();
      } else {
        if (!annotations.isEmpty()) {
          javac.refuseLocalTypes(round);
        }
        javac.round(build, annotations, round);
        goesOn = true;
      }
    } finally {
      if (!goesOn) {
        build.close();
      }
    }
    return true;
  }
}
