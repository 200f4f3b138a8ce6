package dev.imagespec.processor.prove;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import dev.imagespec.processor.write.CapabilityJavadoc;
import dev.imagespec.processor.write.ImageClassWriter;
import dev.imagespec.processor.write.JavaPoetWarmUp;
import dev.imagespec.processor.write.SetClassWriter;
import dev.imagespec.processor.write.SourceRenderer;
import dev.imagespec.processor.write.SwapchainClassWriter;
import dev.imagespec.processor.write.UnprovedClassWriter;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import javax.lang.model.SourceVersion;

/**
 * Has the generated classes written, hands them to the compiler, and reports any that it rejects.
 */
final class GeneratedClassOutput {
  private record PendingClass(
      SourceType type,
      String annotation,
      List<SourceType> inputs,
      SourceRenderer.PendingText source) {}

  private final HostCompiler compiler;
  private final DeferredMessages messages;
  private final JavaPoetWarmUp warmUp = JavaPoetWarmUp.start();
  private final SourceRenderer renderer = new SourceRenderer();
  private final Queue<PendingClass> pending = new ArrayDeque<>();
  private final boolean marksNonNull;

  GeneratedClassOutput(HostCompiler compiler, DeferredMessages messages) {
    this.compiler = compiler;
    this.messages = messages;
    marksNonNull = compiler.find("org.jspecify.annotations.NonNull") != null;
  }

  /**
   * Writes the class of a spec that does not fail the build.
   *
   * @param passesEverywhere whether the spec is known to pass on all the targets
   */
  void writeSpecClass(
      DeclaredSpec declared, List<ResolvedTarget> targets, boolean passesEverywhere) {
    warmUp.await();
    writeSpecClass(declared, CapabilityJavadoc.write(declared, targets, passesEverywhere));
  }

  private void writeSpecClass(DeclaredSpec declared, CodeBlock javadoc) {
    if (checkName(declared.type(), declared.annotation())) {
      JavaFile file =
          declared.spec().isSwapchain()
              ? SwapchainClassWriter.write(declared, javadoc, marksNonNull)
              : ImageClassWriter.write(declared, javadoc, marksNonNull);
      write(declared.type(), declared.annotation(), List.of(), file);
    }
  }

  /**
   * Writes the class of a refused spec if the program uses it. Without the class, each use would be
   * reported as an error too, and those errors would bury the refusal.
   */
  void writeStandIn(DeclaredSpec declared) {
    if (!declared.spec().formats().isEmpty()
        && compiler.needsStandIn(declared.type().className())) {
      warmUp.await();
      writeSpecClass(declared, CapabilityJavadoc.forRefusedSpec());
    }
  }

  /** A spec without a format cannot be written as code. It fails the build by itself. */
  void writeSetClass(SourceType type, SetReader.Contents set) {
    if (set.specs().stream().noneMatch(declared -> declared.spec().formats().isEmpty())
        && checkName(type, RuntimeTypeNames.IMAGE_SET)) {
      warmUp.await();
      JavaFile file = SetClassWriter.write(type, set.specs(), marksNonNull);
      write(type, RuntimeTypeNames.IMAGE_SET, set.inputs(), file);
    }
  }

  void writeUnprovedClass(SourceType type, String annotation) {
    if (checkName(type, annotation)) {
      warmUp.await();
      write(type, annotation, List.of(), UnprovedClassWriter.write(type));
    }
  }

  /** Leaves no thread behind, since a build tool may close the processor's class loader next. */
  void close() {
    renderer.close();
    warmUp.await();
  }

  /** Returns whether Java allows the class's name, and reports it if not. Kotlin allows more. */
  private boolean checkName(SourceType type, String annotation) {
    if (!type.isKotlin() || SourceVersion.isName(type.qualifiedClassName())) {
      return true;
    }
    reportFailure(
        type, annotation, "it is a Java class, and Java allows no such name or package; rename it");
    return false;
  }

  private void write(SourceType type, String annotation, List<SourceType> inputs, JavaFile file) {
    pending.add(new PendingClass(type, annotation, inputs, renderer.render(file)));
  }

  /** Hands the classes to the compiler, in order. This must happen before their round ends. */
  void flush() {
    while (!pending.isEmpty()) {
      handOver(pending.remove());
    }
  }

  private void handOver(PendingClass generated) {
    SourceType type = generated.type();
    String annotation = generated.annotation();
    try {
      compiler.write(type, generated.inputs(), generated.source().get());
    } catch (FileAlreadyExistsException e) {
      reportFailure(
          type, annotation, "another type or spec already has that name; rename one of them");
    } catch (IOException e) {
      reportFailure(type, annotation, FailureText.describe(e));
    }
  }

  private void reportFailure(SourceType type, String annotation, String cause) {
    messages.addProblem(
        "cannot generate " + type.className() + " for " + type.qualifiedName() + ": " + cause,
        type.locate(annotation, ""));
  }
}
