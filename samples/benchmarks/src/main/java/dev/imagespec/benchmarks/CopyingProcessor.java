package dev.imagespec.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * A processor that only copies classes which imagespec generated earlier. It shows how much of the
 * build time is javac's own cost for generated sources.
 */
@SupportedAnnotationTypes("dev.imagespec.ImageSpec")
@SupportedOptions("from")
public final class CopyingProcessor extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // The real processor claims its annotations too.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    String from = requireNonNull(processingEnv.getOptions().get("from"));
    for (TypeElement annotation : annotations) {
      for (Element spec : round.getElementsAnnotatedWith(annotation)) {
        String name = spec.getSimpleName() + "Capabilities";
        try (Writer out =
            processingEnv.getFiler().createSourceFile("game." + name, spec).openWriter()) {
          out.write(Files.readString(Path.of(from, "game", name + ".java")));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return true;
  }
}
