package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.DECLARED_IMAGE;

import com.palantir.javapoet.JavaFile;
import dev.imagespec.processor.source.SourceType;

/**
 * Writes a class that cannot compile, for a spec with a value that KSP could not resolve.
 *
 * <p>The usual cause is a misspelt constant. Only the Kotlin compiler can name it, and that runs
 * only if KSP has succeeded, so the processor must not report an error. This class makes sure that
 * the build still fails if the Kotlin compiler finds nothing wrong.
 */
public final class UnprovedClassWriter {
  private UnprovedClassWriter() {}

  /** The class has the name of the real one, which replaces it once the spec is corrected. */
  public static JavaFile write(SourceType origin) {
    GeneratedClassBuilder generated = new GeneratedClassBuilder(origin, DECLARED_IMAGE, false);
    generated
        .type
        .addJavadoc("Fails the build, since a value of {@code $L} did not resolve.", origin.name())
        .addMethod(
            GeneratedClassBuilder.privateConstructor()
                .addStatement(
                    "super($S)",
                    "not proved: each value of its annotation must exist when KSP runs")
                .build());
    return generated.build();
  }
}
