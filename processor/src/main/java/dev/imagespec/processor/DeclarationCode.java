package dev.imagespec.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.imagespec.ExternalHandle;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Restates a spec as the expression that builds it at run time, leaving out the defaults. */
final class DeclarationCode {
  static final ClassName TYPE = ClassName.get(Api.PACKAGE + ".generated", "Declaration");

  private static final Map<String, ClassName> NAMES = new ConcurrentHashMap<>();

  private final CodeBlock.Builder code = CodeBlock.builder();

  private DeclarationCode() {}

  static CodeBlock of(String name, Spec spec) {
    DeclarationCode out = new DeclarationCode();
    Request request = spec.request();
    out.code.add("$T.of($S, ", TYPE, name);
    List<Enum<?>> head = new ArrayList<>(List.of(request.type()));
    head.addAll(spec.formats());
    out.constants(head);
    out.code.add("$>$>");
    out.call(ImageField.USAGE, ImageUsage.fromVk(request.usage()));
    out.call(ImageField.OPTIONAL_USAGE, ImageUsage.fromVk(spec.optionalUsage()));
    out.call(
        ImageField.TILING,
        request.tiling() == ImageTiling.OPTIMAL ? List.of() : List.of(request.tiling()));
    out.call(ImageField.FLAGS, ImageFlag.fromVk(request.flags()));
    out.call(ImageField.FEATURES, FormatFeature.fromVk(spec.image().features()));
    out.size(spec.size(), Size.OPEN.of(request.type()));
    if (!spec.samples().equals(List.of(1))) {
      out.code.add("\n.samples($L)", spec.samples().toString().replace("[", "").replace("]", ""));
    }
    out.call(ImageField.VIEW_FORMATS, request.viewFormats());
    out.call(ImageField.STENCIL_USAGE, ImageUsage.fromVk(request.stencilUsage()));
    ExternalHandle handle = request.handle();
    out.call(ImageField.EXTERNAL_HANDLE, handle == null ? List.of() : List.of(handle));
    return out.code.add("$<$<").build();
  }

  private void size(Size size, Size defaults) {
    for (ImageField field : Size.FIELDS) {
      if (size.get(field) == defaults.get(field)) {
        continue;
      }
      String text = size.text(field);
      if (Character.isLetter(text.charAt(0))) {
        code.add("\n.$L($T.$L)", field.member(), name("ImageSpec"), text);
      } else {
        code.add("\n.$L($L)", field.member(), text);
      }
    }
  }

  private void call(ImageField field, Collection<? extends Enum<?>> constants) {
    if (!constants.isEmpty()) {
      code.add("\n.$L(", field.member());
      constants(constants);
    }
  }

  /** Writes the arguments and closes their bracket. */
  private void constants(Collection<? extends Enum<?>> constants) {
    int left = constants.size();
    for (Enum<?> constant : constants) {
      code.add(
          --left == 0 ? "$T.$L)" : "$T.$L,$W",
          name(constant.getDeclaringClass().getSimpleName()),
          constant.name());
    }
  }

  private static ClassName name(String simpleName) {
    return NAMES.computeIfAbsent(simpleName, n -> ClassName.get(Api.PACKAGE, n));
  }
}
