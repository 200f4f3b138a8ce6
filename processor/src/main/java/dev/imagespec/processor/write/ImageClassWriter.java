package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.DECLARED_IMAGE;
import static dev.imagespec.processor.write.ReferencedTypes.EXTERNAL_MEMORY;
import static dev.imagespec.processor.write.ReferencedTypes.FORMAT;
import static dev.imagespec.processor.write.ReferencedTypes.HOST_COPY;
import static dev.imagespec.processor.write.ReferencedTypes.IMAGE_CREATE_INFO;
import static dev.imagespec.processor.write.ReferencedTypes.IMAGE_PLAN;
import static dev.imagespec.processor.write.ReferencedTypes.MEMORY_STACK;
import static dev.imagespec.processor.write.ReferencedTypes.OUTPUT;
import static dev.imagespec.processor.write.ReferencedTypes.TARGET;
import static dev.imagespec.processor.write.ReferencedTypes.VIEW_CREATE_INFO;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.query.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Writes the class of an {@code @ImageSpec}. The class has only those methods that suit the spec,
 * so that a misuse does not compile. Each method just calls {@code DeclaredImage} in the runtime.
 */
public final class ImageClassWriter {
  private static final ClassName STATE = DECLARED_IMAGE.nestedClass("State");

  private final DeclaredSpec declared;
  private final Spec spec;
  private final GeneratedClassBuilder generated;

  private ImageClassWriter(DeclaredSpec declared, boolean marksNonNull) {
    this.declared = declared;
    spec = declared.spec();
    generated = new GeneratedClassBuilder(declared.type(), DECLARED_IMAGE, marksNonNull);
  }

  /**
   * Returns the source file of an image's class.
   *
   * @param marksNonNull whether JSpecify is on the class path
   */
  public static JavaFile write(DeclaredSpec declared, CodeBlock javadoc, boolean marksNonNull) {
    ImageClassWriter writer = new ImageClassWriter(declared, marksNonNull);
    writer.generated.type.addJavadoc(javadoc);
    writer.addUsageInterfaces();
    writer.generated.addSpecAndConstructor(declared, STATE);
    writer.addFactories();
    writer.addSizedMethods();
    writer.addViewMethods();
    writer.addOutputGetters();
    return writer.generated.build();
  }

  private void add(MethodSpec.Builder method) {
    generated.type.addMethod(method.build());
  }

  /** Each usage has an interface, such as {@code SampledImage} for {@code SAMPLED}. */
  private void addUsageInterfaces() {
    for (ImageUsage usage : ImageUsage.fromVk(spec.request().usage())) {
      generated.type.addSuperinterface(
          ReferencedTypes.inRuntime(upperCamelCase(usage.name()) + "Image"));
    }
  }

  private void addFactories() {
    CodeBlock declaration = CodeBlock.of(callerPicksFormat() ? "SPEC.chosen(format)" : "SPEC");
    // A program must cope without an optional image, so it gets no method that throws.
    if (!declared.optional()) {
      addFactory(
          generated.queryMethod(
              "Returns the image as a target supports it, or throws with the reasons.",
              CodeBlock.of("$L.query(target)", declaration)));
    }
    addFactory(
        generated.findMethod(
            "Returns the image as a target supports it, or empty if it does not.",
            STATE,
            CodeBlock.of("$L.find(target)", declaration)));
    if (spec.samples().size() > 1) {
      add(
          generated
              .publicMethod(
                  "withSamples",
                  generated.name,
                  "Returns the same image with another of its {@link #sampleCounts}.")
              .addParameter(TypeName.INT, "samples")
              .addStatement("return new $T(stateWithSamples(samples))", generated.name));
    }
  }

  private void addFactory(MethodSpec.Builder method) {
    method.addParameter(TARGET, "target");
    add(callerPicksFormat() ? method.addParameter(FORMAT, "format") : method);
  }

  private boolean callerPicksFormat() {
    return spec.choice() == FormatChoice.CALLER;
  }

  /** Adds the methods that have a parameter for each size that the spec leaves to run time. */
  private void addSizedMethods() {
    ParameterSpec stack = ParameterSpec.builder(MEMORY_STACK, "stack").build();
    List<ParameterSpec> sizes = new ArrayList<>();
    for (ImageField field : spec.size().open()) {
      sizes.add(ParameterSpec.builder(TypeName.INT, field.member()).build());
    }
    List<ParameterSpec> stackAndSizes = new ArrayList<>(sizes);
    stackAndSizes.add(0, stack);
    add(
        generated
            .publicMethod(
                "createInfo",
                IMAGE_CREATE_INFO,
                "Describes the image for vkCreateImage or VMA, within the target's limits.")
            .addParameters(stackAndSizes)
            .addStatement("return describe($L)", GeneratedClassBuilder.asArguments(stackAndSizes)));
    add(
        generated
            .publicMethod(
                "plan",
                IMAGE_PLAN,
                "Returns the image's plan, which gives its create info, views and copy regions.")
            .addParameters(sizes)
            .addStatement("return planOf($L)", GeneratedClassBuilder.asArguments(sizes)));
  }

  private void addViewMethods() {
    if (spec.request().has(ImageFlag.MUTABLE_FORMAT)) {
      add(
          viewMethod(
                  "Describes a view in another format, with the usages that this format supports.")
              .addParameter(FORMAT, "format")
              .addStatement("return describeView(stack, image, format, 0)"));
    }
    if (spec.formats().stream().anyMatch(Format::isYcbcr)) {
      add(
          viewMethod("Describes a view that is sampled through a VkSamplerYcbcrConversion.")
              .addParameter(TypeName.LONG, "conversion")
              .addStatement("return describeView(stack, image, format(), conversion)"));
    }
  }

  private MethodSpec.Builder viewMethod(String javadoc) {
    return generated
        .publicMethod("viewCreateInfo", VIEW_CREATE_INFO, javadoc)
        .addParameter(MEMORY_STACK, "stack")
        .addParameter(TypeName.LONG, "image");
  }

  /** An output struct gets a getter only if the query has it whichever format is picked. */
  private void addOutputGetters() {
    List<Output<?>> outputs =
        new ArrayList<>(spec.request().withFormat(spec.formats().get(0)).outputs());
    for (Format format : spec.formats()) {
      outputs.retainAll(spec.request().withFormat(format).outputs());
    }
    for (Output<?> output : outputs) {
      if (output == Output.EXTERNAL_MEMORY) {
        addOutputGetter(output, "EXTERNAL_MEMORY", EXTERNAL_MEMORY);
      } else if (output == Output.HOST_COPY) {
        addOutputGetter(output, "HOST_COPY", HOST_COPY);
      } else if (output == Output.YCBCR_DESCRIPTOR_COUNT) {
        addOutputGetter(output, "YCBCR_DESCRIPTOR_COUNT", TypeName.INT);
      } else if (output == Output.ANDROID_HARDWARE_BUFFER_USAGE) {
        addOutputGetter(output, "ANDROID_HARDWARE_BUFFER_USAGE", TypeName.LONG);
      } else if (output == Output.OHOS_NATIVE_BUFFER_USAGE) {
        addOutputGetter(output, "OHOS_NATIVE_BUFFER_USAGE", TypeName.LONG);
      }
    }
  }

  private void addOutputGetter(Output<?> output, String constant, TypeName result) {
    String name = Character.toLowerCase(constant.charAt(0)) + upperCamelCase(constant).substring(1);
    add(
        generated
            .publicMethod(name, result, "Returns the GPU's " + output.vkName() + ".")
            .addStatement("return output($T.$N)", OUTPUT, constant));
  }

  /** Turns "HOST_COPY" into "HostCopy". */
  private static String upperCamelCase(String constant) {
    StringBuilder name = new StringBuilder();
    for (String word : constant.split("_", -1)) {
      name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
    }
    return name.toString();
  }
}
