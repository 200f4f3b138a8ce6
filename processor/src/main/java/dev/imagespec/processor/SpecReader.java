package dev.imagespec.processor;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads an annotation's mirror into a spec. */
final class SpecReader {
  /** A value that the compiler has not resolved, perhaps because a later round generates it. */
  static final class Unresolved extends Exception {
    private static final long serialVersionUID = 1;

    Unresolved(String member) {
      super(member, null, false, false);
    }
  }

  private final Map<String, AnnotationValue> values;

  private SpecReader(TypeElement type) {
    values = values(mirror(type));
  }

  static @Nullable AnnotationMirror mirror(Element element) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (((TypeElement) mirror.getAnnotationType().asElement())
          .getQualifiedName()
          .contentEquals(Api.ANNOTATION)) {
        return mirror;
      }
    }
    return null;
  }

  /** The members that are written out, by name. */
  static Map<String, AnnotationValue> values(@Nullable AnnotationMirror mirror) {
    Map<String, AnnotationValue> values = new HashMap<>();
    if (mirror != null) {
      for (Map.Entry<? extends ExecutableElement, ? extends AnnotationValue> member :
          mirror.getElementValues().entrySet()) {
        values.put(member.getKey().getSimpleName().toString(), member.getValue());
      }
    }
    return values;
  }

  static Declared read(TypeElement type) throws Unresolved {
    SpecReader reader = new SpecReader(type);
    String name = type.getSimpleName().toString();
    boolean isPublic = type.getModifiers().contains(Modifier.PUBLIC);
    Element outer = type.getEnclosingElement();
    for (; outer instanceof TypeElement; outer = outer.getEnclosingElement()) {
      name = outer.getSimpleName() + "." + name;
      isPublic &= outer.getModifiers().contains(Modifier.PUBLIC);
    }
    String packageName = ((PackageElement) requireNonNull(outer)).getQualifiedName().toString();
    return new Declared(
        type,
        packageName,
        name,
        isPublic,
        reader.spec(),
        reader.list("targets", String.class),
        reader.one("optional", Boolean.class, false));
  }

  private Spec spec() throws Unresolved {
    for (String required : List.of("format", "usage")) {
      if (!values.containsKey(required)) {
        throw new Unresolved(required);
      }
    }
    Size size = Size.OPEN;
    for (ImageField field : Size.FIELDS) {
      if (values.containsKey(field.member())) {
        size = size.with(field, one(field.member(), Integer.class, 0));
      }
    }
    Image image =
        new Image(request(), size, 1, mask("features", FormatFeature.class), ImageLayout.UNDEFINED);
    List<Integer> samples =
        values.containsKey("samples") ? list("samples", Integer.class) : List.of(1);
    return new Spec(
        list("format", Format.class),
        one("formatChoice", FormatChoice.class, FormatChoice.FIRST_SUPPORTED),
        samples,
        mask("optionalUsage", ImageUsage.class) & ~image.request().usage(),
        image);
  }

  private Request request() throws Unresolved {
    Request request =
        Request.of(
            Format.UNDEFINED,
            one("type", ImageType.class, ImageType.TYPE_2D),
            one("tiling", ImageTiling.class, ImageTiling.OPTIMAL),
            mask("usage", ImageUsage.class),
            mask("flags", ImageFlag.class));
    List<Format> views = list("viewFormats", Format.class);
    long stencil = mask("stencilUsage", ImageUsage.class);
    List<ExternalHandle> handles = list("externalHandle", ExternalHandle.class);
    if (handles.size() > 1) {
      throw new IllegalArgumentException(
          "externalHandle takes one handle type, not "
              + Words.and(handles)
              + "; declare one spec for each");
    }
    return request.withSpecLinks(views, stencil, handles.isEmpty() ? null : handles.get(0));
  }

  private <B extends VulkanBit> long mask(String member, Class<B> type) throws Unresolved {
    return VulkanBit.toVk(list(member, type));
  }

  private <T> T one(String member, Class<T> type, T otherwise) throws Unresolved {
    List<T> given = list(member, type);
    return given.isEmpty() ? otherwise : given.get(0);
  }

  /** A member's distinct values, in order. */
  private <T> List<T> list(String member, Class<T> type) throws Unresolved {
    AnnotationValue value = values.get(member);
    if (value == null) {
      return List.of();
    }
    Set<T> items = new LinkedHashSet<>();
    for (Object element : value.getValue() instanceof List<?> many ? many : List.of(value)) {
      items.add(convert(member, ((AnnotationValue) element).getValue(), type));
    }
    return List.copyOf(items);
  }

  private static <T> T convert(String member, @Nullable Object value, Class<T> type)
      throws Unresolved {
    if (type.isEnum() && value instanceof VariableElement constant) {
      return constant(type, constant.getSimpleName().toString());
    }
    if (!type.isInstance(value) || "<error>".equals(value)) {
      throw new Unresolved(member);
    }
    return type.cast(requireNonNull(value));
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The caller has seen that the type is an enum.
  private static <T> T constant(Class<T> type, String name) {
    try {
      return type.cast(Enum.valueOf((Class) type, name));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the processor does not know "
              + type.getSimpleName()
              + "."
              + name
              + "; give imagespec-processor the version of imagespec-runtime",
          e);
    }
  }
}
