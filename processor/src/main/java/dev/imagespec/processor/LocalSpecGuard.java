package dev.imagespec.processor;

import com.google.auto.service.AutoService;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Refuses a spec on a local class, which no processor is shown and which would pass unproved. It
 * runs in the rounds that have no other spec, where {@link ImageSpecProcessor} may never start.
 */
@AutoService(Processor.class)
public final class LocalSpecGuard extends AbstractProcessor {
  /** Made by the compiler. */
  public LocalSpecGuard() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /** Keeps javac from warning of our options where there is no spec, as in a game's tests. */
  @Override
  public Set<String> getSupportedOptions() {
    return Options.NAMES;
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!round.getRootElements().isEmpty()) {
      TypeElement annotation = processingEnv.getElementUtils().getTypeElement(Api.ANNOTATION);
      if (annotation != null && round.getElementsAnnotatedWith(annotation).isEmpty()) {
        scan(processingEnv, round);
      }
    }
    return false;
  }

  static void scan(ProcessingEnvironment environment, RoundEnvironment round) {
    if (hasTrees(environment)) {
      LocalSpecScanner.scan(environment, round);
    }
  }

  /** Only javac shows its syntax trees, and only when no build tool has wrapped it. */
  static boolean hasTrees(ProcessingEnvironment environment) {
    return environment.getClass().getName().startsWith("com.sun.tools.javac.");
  }
}
