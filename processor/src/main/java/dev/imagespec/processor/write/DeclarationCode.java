package dev.imagespec.processor.write;

import dev.imagespec.ExternalHandle;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import java.util.Collection;
import java.util.List;

/** Restates a spec as the expression that builds it at run time, leaving out the defaults. */
final class DeclarationCode {
  static final String TYPE = "generated.Declaration";

  private static final String NEW_LINE = "\n      ";
  private static final int COLUMNS = 100;

  private final JavaSource file;
  private final StringBuilder code = new StringBuilder();

  private DeclarationCode(JavaSource file) {
    this.file = file;
  }

  /** The name is made of Java identifiers, so it needs no escapes. */
  static String write(JavaSource file, String name, Spec spec) {
    DeclarationCode out = new DeclarationCode(file);
    FormatQuery request = spec.request();
    out.code.append(file.api(TYPE)).append(".of(\"").append(name).append("\", ");
    out.code.append(out.constant(request.type())).append(',').append(NEW_LINE);
    out.arguments(spec.formats());
    out.call(ImageField.USAGE, ImageUsage.fromVk(request.usage()));
    out.call(ImageField.OPTIONAL_USAGE, ImageUsage.fromVk(spec.optionalUsage()));
    out.call(
        ImageField.TILING,
        request.tiling() == ImageTiling.OPTIMAL ? List.of() : List.of(request.tiling()));
    out.call(ImageField.FLAGS, ImageFlag.fromVk(request.flags()));
    out.call(ImageField.FEATURES, FormatFeature.fromVk(spec.image().features()));
    out.size(spec.size(), ImageSize.OPEN.forType(request.type()));
    out.call(ImageField.SAMPLES, spec.samples().equals(List.of(1)) ? List.of() : spec.samples());
    out.call(ImageField.VIEW_FORMATS, request.viewFormats());
    out.call(ImageField.VIEW_TYPES, spec.image().viewTypes());
    out.call(ImageField.STENCIL_USAGE, ImageUsage.fromVk(request.stencilUsage()));
    ExternalHandle handle = request.handle();
    out.call(ImageField.EXTERNAL_HANDLE, handle == null ? List.of() : List.of(handle));
    return out.code.toString();
  }

  private void size(ImageSize size, ImageSize defaults) {
    for (ImageField field : ImageSize.FIELDS) {
      if (size.get(field) != defaults.get(field)) {
        String text = size.text(field);
        boolean named = Character.isLetter(text.charAt(0));
        call(field, List.of(named ? file.api("ImageSpec") + "." + text : text));
      }
    }
  }

  private void call(ImageField field, Collection<?> values) {
    if (!values.isEmpty()) {
      code.append(NEW_LINE).append('.').append(field.member()).append('(');
      arguments(values);
    }
  }

  /** Writes the arguments and closes their bracket. */
  private void arguments(Collection<?> values) {
    boolean first = true;
    for (Object value : values) {
      String text = value instanceof Enum<?> constant ? constant(constant) : value.toString();
      if (!first) {
        int column = code.length() - code.lastIndexOf("\n");
        code.append(',').append(column + text.length() + 2 < COLUMNS ? " " : NEW_LINE);
      }
      code.append(text);
      first = false;
    }
    code.append(')');
  }

  private String constant(Enum<?> constant) {
    return file.api(constant.getDeclaringClass().getSimpleName()) + "." + constant.name();
  }
}
