package dev.imagespec.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.query.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.Modifier;

/** Builds the generated class of a spec. It holds signatures only; the logic is in the runtime. */
final class CapabilityClass {
  private static final ClassName BASE = ClassName.get(Api.PACKAGE + ".generated", "DeclaredImage");
  private static final ClassName STATE = BASE.nestedClass("State");
  private static final ClassName TARGET = ClassName.get(Api.PACKAGE, "Target");
  private static final ClassName FORMAT = ClassName.get(Api.PACKAGE, "Format");
  private static final ClassName OUTPUT = ClassName.get(Api.PACKAGE + ".query", "Output");
  private static final ClassName OPTIONAL = ClassName.get("java.util", "Optional");
  private static final ClassName STACK = ClassName.get("org.lwjgl.system", "MemoryStack");
  private static final ClassName CREATE_INFO =
      ClassName.get("org.lwjgl.vulkan", "VkImageCreateInfo");
  private static final ClassName VIEW_INFO =
      ClassName.get("org.lwjgl.vulkan", "VkImageViewCreateInfo");

  private final Declared image;
  private final Spec spec;
  private final ClassName self;
  private final TypeSpec.Builder type;

  private CapabilityClass(Declared image) {
    this.image = image;
    spec = image.spec();
    self = ClassName.get(image.packageName(), image.className());
    type = TypeSpec.classBuilder(self);
  }

  static String of(Declared image, String javadoc) {
    CapabilityClass out = new CapabilityClass(image);
    out.header(javadoc);
    out.factories();
    out.createInfo();
    out.views();
    out.outputs();
    // Each method's Javadoc is one line, which JavaPoet would spread over three.
    return JavaFile.builder(image.packageName(), out.type.build())
        .build()
        .toString()
        .replace("  /**\n   * ", "  /** ")
        .replace("\n   */", " */");
  }

  private void header(String javadoc) {
    type.addJavadoc("$L", javadoc).superclass(BASE).addModifiers(Modifier.FINAL);
    if (image.isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
    for (ImageUsage usage : ImageUsage.fromVk(spec.request().usage())) {
      type.addSuperinterface(ClassName.get(Api.PACKAGE, camelCase(usage.name()) + "Image"));
    }
    type.addField(
        FieldSpec.builder(
                DeclarationCode.TYPE, "SPEC", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(DeclarationCode.of(image.name(), spec))
            .build());
    type.addMethod(
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(STATE, "state")
            .addCode("super(state);\n")
            .build());
  }

  private static String camelCase(String constant) {
    StringBuilder name = new StringBuilder();
    for (String word : constant.split("_", -1)) {
      name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
    }
    return name.toString();
  }

  private static MethodSpec.Builder method(String name, TypeName returns, String javadoc) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(returns)
        .addJavadoc(javadoc + "\n");
  }

  private void factories() {
    String declaration = spec.choice() == FormatChoice.CALLER ? "SPEC.chosen(format)" : "SPEC";
    if (!image.optional()) {
      type.addMethod(
          factory(
                  "query",
                  self,
                  "Makes the spec's choices on a target, or throws with the reasons.")
              .addCode("return new $T($L.query(target));\n", self, declaration)
              .build());
    }
    type.addMethod(
        factory(
                "find",
                ParameterizedTypeName.get(OPTIONAL, self),
                "Makes the spec's choices on a target, if that supports the image.")
            .addCode("State state = $L.find(target);\n", declaration)
            .addCode(
                "return state == null ? $T.empty() : $T.of(new $T(state));\n",
                OPTIONAL,
                OPTIONAL,
                self)
            .build());
    if (spec.samples().size() > 1) {
      type.addMethod(
          method(
                  "withSamples",
                  self,
                  "Returns the same image with another of its {@link #sampleCounts}.")
              .addParameter(TypeName.INT, "samples")
              .addCode("return new $T(stateWithSamples(samples));\n", self)
              .build());
    }
  }

  private MethodSpec.Builder factory(String name, TypeName returns, String javadoc) {
    MethodSpec.Builder method =
        method(name, returns, javadoc).addModifiers(Modifier.STATIC).addParameter(TARGET, "target");
    return spec.choice() == FormatChoice.CALLER ? method.addParameter(FORMAT, "format") : method;
  }

  private void createInfo() {
    MethodSpec.Builder method =
        method(
                "createInfo",
                CREATE_INFO,
                "Describes the image for vkCreateImage or VMA, within the target's limits.")
            .addParameter(STACK, "stack");
    StringBuilder arguments = new StringBuilder("stack");
    for (ImageField field : spec.size().open()) {
      method.addParameter(TypeName.INT, field.member());
      arguments.append(", ").append(field.member());
    }
    type.addMethod(method.addCode("return describe($L);\n", arguments.toString()).build());
  }

  private void views() {
    if (spec.request().has(ImageFlag.MUTABLE_FORMAT)) {
      type.addMethod(
          view("Describes a view in another format, with the usages that this format supports.")
              .addParameter(FORMAT, "format")
              .addCode("return describeView(stack, image, format, 0);\n")
              .build());
    }
    boolean ycbcr = false;
    for (Format format : spec.formats()) {
      ycbcr |= format.isYcbcr();
    }
    if (ycbcr) {
      type.addMethod(
          view("Describes a view that is sampled through a VkSamplerYcbcrConversion.")
              .addParameter(TypeName.LONG, "conversion")
              .addCode("return describeView(stack, image, format(), conversion);\n")
              .build());
    }
  }

  private static MethodSpec.Builder view(String javadoc) {
    return method("viewCreateInfo", VIEW_INFO, javadoc)
        .addParameter(STACK, "stack")
        .addParameter(TypeName.LONG, "image");
  }

  /** Only the outputs that every one of the formats brings. */
  private void outputs() {
    List<Output<?>> outputs =
        new ArrayList<>(spec.request().withFormat(spec.formats().get(0)).outputs());
    for (Format format : spec.formats()) {
      outputs.retainAll(spec.request().withFormat(format).outputs());
    }
    for (Output<?> output : outputs) {
      if (output == Output.EXTERNAL_MEMORY) {
        output(output, "EXTERNAL_MEMORY", OUTPUT.peerClass("ExternalMemory"));
      } else if (output == Output.HOST_COPY) {
        output(output, "HOST_COPY", OUTPUT.peerClass("HostCopy"));
      } else if (output == Output.YCBCR_DESCRIPTOR_COUNT) {
        output(output, "YCBCR_DESCRIPTOR_COUNT", TypeName.INT);
      } else if (output == Output.ANDROID_HARDWARE_BUFFER_USAGE) {
        output(output, "ANDROID_HARDWARE_BUFFER_USAGE", TypeName.LONG);
      } else if (output == Output.OHOS_NATIVE_BUFFER_USAGE) {
        output(output, "OHOS_NATIVE_BUFFER_USAGE", TypeName.LONG);
      }
    }
  }

  private void output(Output<?> output, String constant, TypeName value) {
    String name = Character.toLowerCase(constant.charAt(0)) + camelCase(constant).substring(1);
    type.addMethod(
        method(name, value, "Returns the GPU's " + output.vkName() + ".")
            .addCode("return output($T.$L);\n", OUTPUT, constant)
            .build());
  }
}
