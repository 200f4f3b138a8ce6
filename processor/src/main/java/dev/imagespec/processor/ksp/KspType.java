package dev.imagespec.processor.ksp;

import com.google.devtools.ksp.UtilsKt;
import com.google.devtools.ksp.symbol.ClassKind;
import com.google.devtools.ksp.symbol.FileLocation;
import com.google.devtools.ksp.symbol.KSAnnotated;
import com.google.devtools.ksp.symbol.KSAnnotation;
import com.google.devtools.ksp.symbol.KSClassDeclaration;
import com.google.devtools.ksp.symbol.KSDeclaration;
import com.google.devtools.ksp.symbol.KSNode;
import com.google.devtools.ksp.symbol.KSType;
import com.google.devtools.ksp.symbol.KSValueArgument;
import com.google.devtools.ksp.symbol.Origin;
import com.google.devtools.ksp.symbol.Visibility;
import dev.imagespec.processor.source.AnnotationConstant;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.SourceType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kotlin.sequences.SequencesKt;
import org.jspecify.annotations.Nullable;

/** A {@link SourceType} that reads KSP's declaration of a Kotlin or Java class. */
final class KspType implements SourceType {
  final KSClassDeclaration declaration;
  private final KspCompiler ksp;
  private final String packageName;
  private final String name;

  KspType(KspCompiler ksp, KSClassDeclaration declaration) {
    this.ksp = ksp;
    this.declaration = declaration;
    packageName = declaration.getPackageName().asString();
    String names = declaration.getSimpleName().asString();
    for (KSDeclaration outer = declaration.getParentDeclaration();
        outer != null;
        outer = outer.getParentDeclaration()) {
      names = outer.getSimpleName().asString() + "." + names;
    }
    name = names;
  }

  @Override
  public String packageName() {
    return packageName;
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * Kotlin's "internal" counts as public, since only a public Java class is visible in the whole
   * module.
   */
  @Override
  public boolean isPublic() {
    for (KSDeclaration type = declaration; type != null; type = type.getParentDeclaration()) {
      Visibility visibility = UtilsKt.getVisibility(type);
      if (visibility != Visibility.PUBLIC && visibility != Visibility.INTERNAL) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isKotlin() {
    return declaration.getOrigin() == Origin.KOTLIN || declaration.getOrigin() == Origin.KOTLIN_LIB;
  }

  @Override
  public boolean hasSource() {
    return declaration.getContainingFile() != null;
  }

  @Override
  public @Nullable Map<String, List<Object>> annotation(String qualifiedName) {
    return read(declaration, qualifiedName);
  }

  private @Nullable Map<String, List<Object>> read(KSAnnotated on, String qualifiedName) {
    KSAnnotation annotation = KspAnnotations.find(on, qualifiedName);
    if (annotation == null) {
      return null;
    }
    Map<String, List<Object>> members = new HashMap<>();
    for (Map.Entry<String, KSValueArgument> member :
        KspAnnotations.writtenArguments(annotation).entrySet()) {
      List<Object> items = new ArrayList<>();
      for (Object item : items(member.getValue().getValue())) {
        items.add(toPlainValue(item));
      }
      if (hasDroppedItems(member.getKey(), member.getValue(), items)) {
        items.add(new AnnotationConstant.Unresolved());
      }
      members.put(member.getKey(), items);
    }
    return members;
  }

  /**
   * Returns whether KSP has dropped an unresolved item from a list. See {@link KotlinSourceText}.
   */
  private boolean hasDroppedItems(String member, KSValueArgument argument, List<Object> items) {
    return declaration.getOrigin() == Origin.KOTLIN
        && argument.getValue() instanceof List
        && (items.isEmpty() || items.get(0) instanceof Integer || items.get(0) instanceof String)
        && argument.getLocation() instanceof FileLocation line
        && ksp.text.countItems(line, member) > items.size();
  }

  /** Returns a value as a list. In Java, an array of one item may be written without braces. */
  private static List<?> items(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof List<?> many ? many : Collections.singletonList(value);
  }

  private Object toPlainValue(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Boolean || value instanceof String) {
      return value;
    } else if (value instanceof Short || value instanceof Byte) {
      return ((Number) value).intValue();
    } else if (value instanceof Character character) {
      return (int) character;
    }
    Object named =
        value instanceof KSType type && !type.isError() ? KspAnnotations.resolveAlias(type) : value;
    if (named instanceof KSClassDeclaration type) {
      return type.getClassKind() == ClassKind.ENUM_ENTRY
          ? new AnnotationConstant.EnumConstant(type.getSimpleName().asString())
          : new KspType(ksp, type);
    }
    return new AnnotationConstant.Unresolved();
  }

  @Override
  public List<Map<String, List<Object>>> annotationsAround(String qualifiedName) {
    List<Map<String, List<Object>>> found = new ArrayList<>();
    for (KSNode on = declaration; on != null; on = on.getParent()) {
      Map<String, List<Object>> members =
          on instanceof KSAnnotated symbol ? read(symbol, qualifiedName) : null;
      if (members != null) {
        found.add(members);
      }
    }
    return found;
  }

  @Override
  public List<SourceType> nested() {
    List<SourceType> types = new ArrayList<>();
    for (KSDeclaration member : SequencesKt.asIterable(declaration.getDeclarations())) {
      if (member instanceof KSClassDeclaration type
          && type.getClassKind() != ClassKind.ENUM_ENTRY) {
        types.add(new KspType(ksp, type));
      }
    }
    return types;
  }

  @Override
  public MessageLocation locate(String annotation, String member) {
    return ksp.locate(declaration, annotation, member);
  }

  @Override
  public SourceType current() {
    SourceType again = ksp.find(qualifiedName());
    return again == null ? this : again;
  }
}
