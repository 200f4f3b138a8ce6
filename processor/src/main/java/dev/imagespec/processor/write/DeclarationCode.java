package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.DECLARATION;
import static dev.imagespec.processor.write.ReferencedTypes.IMAGE_SPEC;
import static dev.imagespec.processor.write.ReferencedTypes.SWAPCHAIN_DECLARATION;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.imagespec.ExternalHandle;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Writes the expression that builds a spec again at run time. It has one call for each member that
 * differs from its default:
 *
 * <pre>{@code
 * Declaration.of("SceneDepth", ImageType.TYPE_2D, Format.D32_SFLOAT)
 *     .usage(ImageUsage.DEPTH_STENCIL_ATTACHMENT)
 *     .samples(4, 1)
 * }</pre>
 */
final class DeclarationCode {
  private final CodeBlock.Builder code = CodeBlock.builder();

  private DeclarationCode() {}

  /** Returns the expression for a spec, which messages at run time will call by the given name. */
  static CodeBlock write(String name, Spec spec) {
    DeclarationCode writer = new DeclarationCode();
    if (spec.isSwapchain()) {
      writer.addSwapchain(name, spec);
    } else {
      writer.addImage(name, spec);
    }
    return writer.code.build();
  }

  /** Returns the type of the expression that {@link #write} returns for a spec. */
  static ClassName type(Spec spec) {
    return spec.isSwapchain() ? SWAPCHAIN_DECLARATION : DECLARATION;
  }

  private void addSwapchain(String name, Spec spec) {
    code.add("$T.of($S,$W$L)", SWAPCHAIN_DECLARATION, name, arguments(spec.formats()));
    SurfaceRequest asked = spec.presentation();
    SurfaceRequest defaults = SurfaceRequest.DEFAULT;
    addCall(ImageField.COLOR_SPACE, List.of(asked.colorSpace()), List.of(defaults.colorSpace()));
    addCall(
        ImageField.USAGE,
        List.copyOf(ImageUsage.fromVk(spec.request().usage())),
        List.of(ImageUsage.COLOR_ATTACHMENT));
    addCall(ImageField.OPTIONAL_USAGE, ImageUsage.fromVk(spec.optionalUsage()));
    addCall(ImageField.PRESENT_MODE, asked.presentModes(), defaults.presentModes());
    addCall(ImageField.COMPOSITE_ALPHA, asked.compositeAlphas(), defaults.compositeAlphas());
    addCall(ImageField.IMAGES, List.of(asked.imageCount()), List.of(defaults.imageCount()));
    addCall(ImageField.FEATURES, FormatFeature.fromVk(spec.image().features()));
    addCall(ImageField.VIEW_FORMATS, spec.request().viewFormats());
  }

  private void addImage(String name, Spec spec) {
    FormatQuery query = spec.request();
    code.add(
        "$T.of($S,$W$L,$W$L)", DECLARATION, name, literal(query.type()), arguments(spec.formats()));
    addCall(ImageField.USAGE, ImageUsage.fromVk(query.usage()));
    addCall(ImageField.OPTIONAL_USAGE, ImageUsage.fromVk(spec.optionalUsage()));
    addCall(ImageField.TILING, List.of(query.tiling()), List.of(ImageTiling.OPTIMAL));
    addCall(ImageField.FLAGS, ImageFlag.fromVk(query.flags()));
    addCall(ImageField.FEATURES, FormatFeature.fromVk(spec.image().features()));
    addSize(spec.size(), ImageSize.OPEN.forType(query.type()));
    addCall(ImageField.SAMPLES, spec.samples(), List.of(1));
    addCall(ImageField.VIEW_FORMATS, query.viewFormats());
    addCall(ImageField.VIEW_TYPES, spec.image().viewTypes());
    addCall(ImageField.STENCIL_USAGE, ImageUsage.fromVk(query.stencilUsage()));
    ExternalHandle handle = query.handle();
    if (handle != null) {
      addCall(ImageField.EXTERNAL_HANDLE, List.of(handle));
    }
  }

  private void addSize(ImageSize size, ImageSize defaults) {
    for (ImageField field : ImageSize.FIELDS) {
      if (size.get(field) != defaults.get(field)) {
        // The text is either a number, or the name of a constant such as FULL_CHAIN.
        String text = size.text(field);
        boolean isConstant = Character.isLetter(text.charAt(0));
        addCall(field, List.of(isConstant ? CodeBlock.of("$T.$N", IMAGE_SPEC, text) : text));
      }
    }
  }

  /** Adds the call that sets a member, unless the member has its default. */
  private <T> void addCall(ImageField field, List<T> values, List<T> defaults) {
    if (!values.equals(defaults)) {
      addCall(field, values);
    }
  }

  /** Adds the call that sets a member, unless there are no values to set. */
  private void addCall(ImageField field, Collection<?> values) {
    if (!values.isEmpty()) {
      code.add("\n.$N($L)", field.member(), arguments(values));
    }
  }

  private static CodeBlock arguments(Collection<?> values) {
    List<CodeBlock> literals = new ArrayList<>();
    for (Object value : values) {
      literals.add(literal(value));
    }
    return CodeBlock.join(literals, ",$W");
  }

  private static CodeBlock literal(Object value) {
    if (value instanceof Enum<?> constant) {
      ClassName type = ReferencedTypes.inRuntime(constant.getDeclaringClass().getSimpleName());
      return CodeBlock.of("$T.$N", type, constant.name());
    }
    return CodeBlock.of("$L", value);
  }
}
