package dev.imagespec.processor;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Proves each {@code @ImageSpec} on its targets and generates its capability class. */
@AutoService(Processor.class)
public final class ImageSpecProcessor extends AbstractProcessor {
  private @Nullable Build build;

  /** Made by the compiler. */
  public ImageSpecProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Api.ANNOTATION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /** The report needs every spec, so with it Gradle must hand over the unchanged ones too. */
  @Override
  public Set<String> getSupportedOptions() {
    Set<String> options = new HashSet<>(Options.NAMES);
    boolean report = isInitialized() && processingEnv.getOptions().containsKey(Options.REPORT);
    options.add("org.gradle.annotation.processing." + (report ? "aggregating" : "isolating"));
    return options;
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, it would trip -Xlint:processing in games.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Build current = build == null ? new Build(processingEnv) : build;
    build = current;
    boolean goesOn = false;
    try {
      if (round.processingOver()) {
        current.finish();
      } else {
        List<Element> annotated = new ArrayList<>();
        for (TypeElement annotation : annotations) {
          annotated.addAll(round.getElementsAnnotatedWith(annotation));
        }
        if (!annotated.isEmpty()) {
          LocalSpecGuard.scan(processingEnv, round);
        }
        current.round(annotated, new Mentions(processingEnv, round));
        goesOn = true;
      }
    } finally {
      if (!goesOn) {
        current.close();
      }
    }
    return true;
  }
}
