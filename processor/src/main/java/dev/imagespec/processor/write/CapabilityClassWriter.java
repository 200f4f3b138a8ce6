package dev.imagespec.processor.write;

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
import java.util.StringJoiner;

/** Writes the generated class of a spec. It holds signatures only; the logic is in the runtime. */
public final class CapabilityClassWriter {
  private final DeclaredSpec image;
  private final Spec spec;
  private final String self;
  private final JavaSource file;

  private CapabilityClassWriter(DeclaredSpec image, boolean marksNonNull) {
    this.image = image;
    spec = image.spec();
    self = image.type().className();
    file = new JavaSource(image.type(), marksNonNull);
  }

  /** The class's source. Results are marked non-null only where JSpecify is on the class path. */
  public static String write(DeclaredSpec image, String javadoc, boolean marksNonNull) {
    CapabilityClassWriter out = new CapabilityClassWriter(image, marksNonNull);
    out.header(javadoc);
    out.factories();
    out.sized();
    out.views();
    out.outputs();
    return out.file.text();
  }

  private void header(String javadoc) {
    StringJoiner usages = new StringJoiner(", ", " implements ", "").setEmptyValue("");
    for (ImageUsage usage : ImageUsage.fromVk(spec.request().usage())) {
      usages.add(file.api(camelCase(usage.name()) + "Image"));
    }
    String base = file.api("generated.DeclaredImage");
    file.open(javadoc, base + usages);
    file.field(
        "private static final "
            + file.api(DeclarationCode.TYPE)
            + " SPEC = "
            + DeclarationCode.write(file, image.name(), spec));
    file.method("", "private " + self + "(" + base + ".State state)", "super(state)");
  }

  private static String camelCase(String constant) {
    StringBuilder name = new StringBuilder();
    for (String word : constant.split("_", -1)) {
      name.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
    }
    return name.toString();
  }

  private void factories() {
    boolean caller = spec.choice() == FormatChoice.CALLER;
    String declaration = caller ? "SPEC.chosen(format)" : "SPEC";
    String parameters =
        file.api("Target") + " target" + (caller ? ", " + file.api("Format") + " format" : "");
    String result = file.nonNull(self);
    if (!image.optional()) {
      file.method(
          "Makes the spec's choices on a target, or throws with the reasons.",
          "public static " + result + " query(" + parameters + ")",
          "return new " + self + "(" + declaration + ".query(target))");
    }
    String optional = file.nonNull(file.use("java.util.Optional") + "<" + result + ">");
    file.method(
        "Makes the spec's choices on a target, if that supports the image.",
        "public static " + optional + " find(" + parameters + ")",
        "State state = " + declaration + ".find(target)",
        "return state == null ? Optional.empty() : Optional.of(new " + self + "(state))");
    if (spec.samples().size() > 1) {
      file.method(
          "Returns the same image with another of its {@link #sampleCounts}.",
          "public " + result + " withSamples(int samples)",
          "return new " + self + "(stateWithSamples(samples))");
    }
  }

  /** The methods that take what the spec leaves to run time. */
  private void sized() {
    List<String> parameters = new ArrayList<>(List.of(stack()));
    List<String> arguments = new ArrayList<>(List.of("stack"));
    for (ImageField field : spec.size().open()) {
      parameters.add("int " + field.member());
      arguments.add(field.member());
    }
    String info = file.nonNull(file.use("org.lwjgl.vulkan.VkImageCreateInfo"));
    file.method(
        "Describes the image for vkCreateImage or VMA, within the target's limits.",
        "public " + info + " createInfo(" + String.join(", ", parameters) + ")",
        "return describe(" + String.join(", ", arguments) + ")");
    String sizes = String.join(", ", parameters.subList(1, parameters.size()));
    file.method(
        "Returns the concrete image, which gives its create info, views and copy regions.",
        "public " + file.nonNull(file.api("ImagePlan")) + " plan(" + sizes + ")",
        "return planOf(" + String.join(", ", arguments.subList(1, arguments.size())) + ")");
  }

  private String stack() {
    return file.use("org.lwjgl.system.MemoryStack") + " stack";
  }

  private void views() {
    if (spec.request().has(ImageFlag.MUTABLE_FORMAT)) {
      view(
          "Describes a view in another format, with the usages that this format supports.",
          file.api("Format") + " format",
          "format, 0");
    }
    boolean ycbcr = false;
    for (Format format : spec.formats()) {
      ycbcr |= format.isYcbcr();
    }
    if (ycbcr) {
      view(
          "Describes a view that is sampled through a VkSamplerYcbcrConversion.",
          "long conversion",
          "format(), conversion");
    }
  }

  private void view(String javadoc, String parameter, String arguments) {
    String info = file.nonNull(file.use("org.lwjgl.vulkan.VkImageViewCreateInfo"));
    file.method(
        javadoc,
        "public " + info + " viewCreateInfo(" + stack() + ", long image, " + parameter + ")",
        "return describeView(stack, image, " + arguments + ")");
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
        output(output, "EXTERNAL_MEMORY", file.nonNull(file.api("query.ExternalMemory")));
      } else if (output == Output.HOST_COPY) {
        output(output, "HOST_COPY", file.nonNull(file.api("query.HostCopy")));
      } else if (output == Output.YCBCR_DESCRIPTOR_COUNT) {
        output(output, "YCBCR_DESCRIPTOR_COUNT", "int");
      } else if (output == Output.ANDROID_HARDWARE_BUFFER_USAGE) {
        output(output, "ANDROID_HARDWARE_BUFFER_USAGE", "long");
      } else if (output == Output.OHOS_NATIVE_BUFFER_USAGE) {
        output(output, "OHOS_NATIVE_BUFFER_USAGE", "long");
      }
    }
  }

  private void output(Output<?> output, String constant, String type) {
    String name = Character.toLowerCase(constant.charAt(0)) + camelCase(constant).substring(1);
    file.method(
        "Returns the GPU's " + output.vkName() + ".",
        "public " + type + " " + name + "()",
        "return output(" + file.api("query.Output") + "." + constant + ")");
  }
}
