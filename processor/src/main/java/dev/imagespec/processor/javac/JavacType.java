package dev.imagespec.processor.javac;

import dev.imagespec.processor.source.AnnotationConstant;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.SourceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A {@link SourceType} that reads a {@link TypeElement}. */
final class JavacType implements SourceType {
  final TypeElement element;
  private final JavacCompiler compiler;
  private final String packageName;
  private final String name;
  private final boolean isPublic;

  JavacType(JavacCompiler compiler, TypeElement element) {
    this.compiler = compiler;
    this.element = element;
    String names = element.getSimpleName().toString();
    boolean isVisible = element.getModifiers().contains(Modifier.PUBLIC);
    Element outer = element.getEnclosingElement();
    for (; outer instanceof TypeElement; outer = outer.getEnclosingElement()) {
      names = outer.getSimpleName() + "." + names;
      isVisible &= outer.getModifiers().contains(Modifier.PUBLIC);
    }
    packageName = outer instanceof PackageElement in ? in.getQualifiedName().toString() : "";
    name = names;
    isPublic = isVisible;
  }

  @Override
  public String packageName() {
    return packageName;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isPublic() {
    return isPublic;
  }

  /** Under kapt, a Kotlin type arrives as a Java stub with this annotation. */
  @Override
  public boolean isKotlin() {
    return AnnotationMirrors.find(element, "kotlin.Metadata") != null;
  }

  @Override
  public boolean hasSource() {
    return compiler.hasSource(element);
  }

  @Override
  public @Nullable Map<String, List<Object>> annotation(String qualifiedName) {
    return read(element, qualifiedName);
  }

  private @Nullable Map<String, List<Object>> read(Element on, String annotation) {
    Map<String, AnnotationValue> written = AnnotationMirrors.values(on, annotation);
    if (written == null) {
      return null;
    }
    Map<String, List<Object>> members = new HashMap<>();
    for (Map.Entry<String, AnnotationValue> member : written.entrySet()) {
      AnnotationValue value = member.getValue();
      List<Object> items = new ArrayList<>();
      for (Object item : value.getValue() instanceof List<?> many ? many : List.of(value)) {
        items.add(toPlainValue(((AnnotationValue) item).getValue()));
      }
      members.put(member.getKey(), items);
    }
    return members;
  }

  /**
   * Converts one value of an annotation. javac gives the string "&lt;error&gt;" for an unresolved
   * one.
   */
  private Object toPlainValue(@Nullable Object value) {
    if (value instanceof VariableElement constant) {
      return new AnnotationConstant.EnumConstant(constant.getSimpleName().toString());
    } else if (value instanceof DeclaredType type && type.getKind() == TypeKind.DECLARED) {
      return new JavacType(compiler, (TypeElement) type.asElement());
    }
    return value == null || value instanceof TypeMirror || value.equals("<error>")
        ? new AnnotationConstant.Unresolved()
        : value;
  }

  @Override
  public List<Map<String, List<Object>>> annotationsAround(String qualifiedName) {
    List<Map<String, List<Object>>> found = new ArrayList<>();
    for (Element on = element; on != null; on = on.getEnclosingElement()) {
      Map<String, List<Object>> members = read(on, qualifiedName);
      if (members != null) {
        found.add(members);
      }
    }
    return found;
  }

  @Override
  public List<SourceType> nested() {
    List<SourceType> types = new ArrayList<>();
    for (Element member : element.getEnclosedElements()) {
      if (member instanceof TypeElement type) {
        types.add(new JavacType(compiler, type));
      }
    }
    return types;
  }

  @Override
  public MessageLocation locate(String annotation, String member) {
    return compiler.locate(element, annotation, member);
  }

  @Override
  public SourceType current() {
    return new JavacType(compiler, compiler.current(element));
  }
}
