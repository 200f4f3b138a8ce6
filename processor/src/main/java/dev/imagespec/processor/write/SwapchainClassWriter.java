package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.DECLARED_SWAPCHAIN;
import static dev.imagespec.processor.write.ReferencedTypes.GPU;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.imagespec.processor.read.DeclaredSpec;

/**
 * Writes the class of a {@code @SwapchainSpec}. It has only the static methods that make the
 * choices on a surface, and inherits the rest from {@code DeclaredSwapchain} in the runtime.
 */
public final class SwapchainClassWriter {
  private static final ClassName STATE = DECLARED_SWAPCHAIN.nestedClass("State");

  private SwapchainClassWriter() {}

  /**
   * Returns the source file of a swapchain's class.
   *
   * @param marksNonNull whether JSpecify is on the class path
   */
  public static JavaFile write(DeclaredSpec declared, CodeBlock javadoc, boolean marksNonNull) {
    GeneratedClassBuilder generated =
        new GeneratedClassBuilder(declared.type(), DECLARED_SWAPCHAIN, marksNonNull);
    generated.type.addJavadoc(javadoc);
    generated.addSpecAndConstructor(declared, STATE);
    // A program must cope without an optional swapchain, so it gets no method that throws.
    if (!declared.optional()) {
      addFactory(
          generated,
          generated.queryMethod(
              "Returns the swapchain as a VkSurfaceKHR supports it, or throws with the reasons.",
              CodeBlock.of("SPEC.query(gpu, surface)")));
    }
    addFactory(
        generated,
        generated.findMethod(
            "Returns the swapchain as a VkSurfaceKHR supports it, or empty if it does not.",
            STATE,
            CodeBlock.of("SPEC.find(gpu, surface)")));
    return generated.build();
  }

  private static void addFactory(GeneratedClassBuilder generated, MethodSpec.Builder method) {
    generated.type.addMethod(
        method.addParameter(GPU, "gpu").addParameter(TypeName.LONG, "surface").build());
  }
}
