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

/**
 * The annotation processor, which proves each spec on its targets and generates its class. It is
 * the entry point for javac, ecj and kapt; KSP starts at {@code ksp.KspProvider}. Both drive a
 * {@link SpecCompilation} through the same stages:
 *
 * <ol>
 *   <li><b>Adapt.</b> The packages {@code javac} and {@code ksp} present the compiler and its types
 *       through the interfaces in {@code source}, so that no later stage depends on the compiler.
 *   <li><b>Read.</b> The package {@code read} turns an annotation's values into the runtime's
 *       description of a spec. If a value is a constant that another processor has yet to generate,
 *       the type is read again in the next round.
 *   <li><b>Check.</b> The package {@code prove} resolves the targets and has the runtime's checker
 *       judge the spec on them. The processor has no Vulkan rules of its own. For the target
 *       "local", the package {@code local} starts a child JVM that talks to the driver.
 *   <li><b>Write.</b> The package {@code write} builds the generated class with JavaPoet.
 *   <li><b>Finish.</b> After the last round, {@code prove} checks all specs together against any
 *       share, updates the report, and prints the messages that it has collected.
 * </ol>
 */
@AutoService(Processor.class)
public final class ImageSpecProcessor extends AbstractProcessor {
  private @Nullable JavacCompiler javac;
  private @Nullable SpecCompilation compilation;

  /** The compiler calls this constructor. */
  public ImageSpecProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.copyOf(RuntimeTypeNames.ANNOTATIONS);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /**
   * Besides the options, this tells Gradle how to compile incrementally. A report or a share needs
   * every spec, so the processor is then "aggregating", and Gradle hands it the unchanged specs
   * too.
   */
  @Override
  public Set<String> getSupportedOptions() {
    Map<String, String> given = isInitialized() ? processingEnv.getOptions() : Map.of();
    boolean needsEverySpec =
        given.containsKey(OptionNames.REPORT)
            || String.valueOf(given.get(OptionNames.TARGETS))
                .toLowerCase(Locale.ROOT)
                .contains("share");
    Set<String> options = new HashSet<>(OptionNames.ALL);
    options.add(
        "org.gradle.annotation.processing." + (needsEverySpec ? "aggregating" : "isolating"));
    return options;
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // If unclaimed, they trip -Xlint:processing.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (javac == null || compilation == null) {
      javac = new JavacCompiler(processingEnv);
      compilation = new SpecCompilation(javac);
    }
    boolean hasMoreRounds = false;
    try {
      if (round.processingOver()) {
        compilation.finish();
      } else {
        if (!annotations.isEmpty()) {
          javac.refuseLocalTypes(round);
        }
        javac.processRound(compilation, annotations, round);
        hasMoreRounds = true;
      }
    } finally {
      if (!hasMoreRounds) {
        compilation.close();
      }
    }
    return true;
  }
}
