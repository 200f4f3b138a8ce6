package dev.imagespec.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;

/**
 * Renders a throwaway class on another thread, while the compiler's thread loads the targets and
 * checks the first spec. Nearly all that JavaPoet costs a small build is its first use, in which
 * the JVM loads its classes and links their lambdas and string concatenations.
 *
 * <p>Call {@link #await} before any other use of JavaPoet. Its classes initialise each other in a
 * cycle, on which two threads could deadlock.
 */
public final class JavaPoetWarmUp implements Runnable {
  private final Thread thread = new Thread(this, "imagespec JavaPoet warm-up");

  private JavaPoetWarmUp() {}

  public static JavaPoetWarmUp start() {
    JavaPoetWarmUp warmUp = new JavaPoetWarmUp();
    warmUp.thread.start();
    return warmUp;
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // Only the loading matters.
  public void run() {
    ClassName name = ClassName.get("sample", "Sample");
    CodeBlock list = CodeBlock.join(List.of(CodeBlock.of("$S", "a"), CodeBlock.of("b")), ",$W");
    TypeSpec type =
        TypeSpec.classBuilder(name)
            .addJavadoc("A sample.")
            .addField(FieldSpec.builder(name, "field").initializer(list).build())
            .addMethod(
                MethodSpec.methodBuilder("method")
                    .returns(ParameterizedTypeName.get(ReferencedTypes.OPTIONAL, name))
                    .addParameter(ReferencedTypes.TARGET, "target")
                    .addStatement("return $L", list)
                    .build())
            .build();
    JavaFile.builder(name.packageName(), type).build().toString();
  }

  /**
   * Waits for the thread to end, which takes milliseconds. An interrupt is kept for the compiler.
   */
  public void await() {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
