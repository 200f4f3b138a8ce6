package dev.imagespec.processor;

import com.google.auto.service.AutoService;
import dev.imagespec.processor.javac.JavacCompiler;
import dev.imagespec.processor.prove.SpecCompilation;
import dev.imagespec.processor.source.OptionNames;
import dev.imagespec.processor.source.RuntimeTypeNames;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * A second processor, for compilations in which the compiler sees no spec and so never starts
 * {@link ImageSpecProcessor}. Two things must still happen there. A spec on a local class, which
 * compilers do not show to processors, must be refused so that it does not pass unproved. And specs
 * that were deleted must be removed from the report.
 */
@AutoService(Processor.class)
public final class LocalSpecGuard extends AbstractProcessor {
  private boolean started;

  /** The compiler calls this constructor. */
  public LocalSpecGuard() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /**
   * Claims our options, so that javac does not warn that they are unused where there is no spec, as
   * in a game's tests.
   */
  @Override
  public Set<String> getSupportedOptions() {
    return OptionNames.ALL;
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!round.getRootElements().isEmpty() && !usesOurAnnotations(round)) {
      JavacCompiler javac = new JavacCompiler(processingEnv);
      javac.refuseLocalTypes(round);
      if (!started && !hasGeneratedClass(round)) {
        SpecCompilation.removeDeletedSpecsFromReport(javac);
      }
    }
    started = true;
    return false;
  }

  /**
   * Returns whether the round uses one of our annotations. The set that {@link #process} receives
   * cannot tell, because it omits the annotations that another processor has claimed.
   */
  private boolean usesOurAnnotations(RoundEnvironment round) {
    for (String name : RuntimeTypeNames.ANNOTATIONS) {
      TypeElement annotation = processingEnv.getElementUtils().getTypeElement(name);
      if (annotation != null && !round.getElementsAnnotatedWith(annotation).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasGeneratedClass(RoundEnvironment round) {
    for (Element root : round.getRootElements()) {
      if (JavacCompiler.isGenerated(root)) {
        return true;
      }
    }
    return false;
  }
}
