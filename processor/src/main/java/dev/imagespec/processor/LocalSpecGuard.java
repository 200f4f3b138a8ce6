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
 * Runs in the rounds that show no spec, where {@link ImageSpecProcessor} may never start. It
 * refuses a spec on a local class, which would pass unproved, and takes removed specs off the
 * report.
 */
@AutoService(Processor.class)
public final class LocalSpecGuard extends AbstractProcessor {
  private boolean started;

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
    return OptionNames.ALL;
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!round.getRootElements().isEmpty()
        && !shows(round, RuntimeTypeNames.SPEC)
        && !shows(round, RuntimeTypeNames.SET)) {
      JavacCompiler javac = new JavacCompiler(processingEnv);
      javac.refuseLocalTypes(round);
      if (!started && !hasGenerated(round)) {
        SpecCompilation.mendReport(javac);
      }
    }
    started = true;
    return false;
  }

  /** The round must be asked, since an annotation that is claimed is handed to nobody else. */
  private boolean shows(RoundEnvironment round, String name) {
    TypeElement annotation = processingEnv.getElementUtils().getTypeElement(name);
    return annotation != null && !round.getElementsAnnotatedWith(annotation).isEmpty();
  }

  private static boolean hasGenerated(RoundEnvironment round) {
    for (Element root : round.getRootElements()) {
      if (JavacCompiler.isGenerated(root)) {
        return true;
      }
    }
    return false;
  }
}
