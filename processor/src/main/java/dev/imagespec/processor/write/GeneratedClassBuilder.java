package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.NON_NULL;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.imagespec.processor.source.SourceType;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Builds what all generated classes have in common. Each is final, is named after the annotated
 * type, is public if that type is, and marks the results of its public methods as non-null.
 */
final class GeneratedClassBuilder {
  private static final List<AnnotationSpec> NON_NULL_MARK =
      List.of(AnnotationSpec.builder(NON_NULL).build());

  /** The name of the class. */
  final ClassName name;

  /** The class itself, to which a writer adds its members. */
  final TypeSpec.Builder type;

  private final boolean marksNonNull;

  /**
   * Starts the class of an annotated type.
   *
   * @param marksNonNull whether JSpecify is on the class path, so that its annotation can be used
   */
  GeneratedClassBuilder(SourceType origin, ClassName superclass, boolean marksNonNull) {
    this.marksNonNull = marksNonNull;
    name = ClassName.get(origin.packageName(), origin.className());
    type = TypeSpec.classBuilder(name).addModifiers(Modifier.FINAL).superclass(superclass);
    if (origin.isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
  }

  /** Starts a private constructor. */
  static MethodSpec.Builder privateConstructor() {
    return MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE);
  }

  /** Starts a public method that never returns null. */
  MethodSpec.Builder publicMethod(String methodName, TypeName result, String javadoc) {
    return MethodSpec.methodBuilder(methodName)
        .addJavadoc("$L", javadoc)
        .addModifiers(Modifier.PUBLIC)
        .returns(nonNull(result));
  }

  /**
   * Marks a type so that Kotlin sees it as never null. Each type is marked by itself, because with
   * {@code @NullMarked} on the class, javac's lint would warn that no processor claims it.
   */
  TypeName nonNull(TypeName result) {
    return marksNonNull && !result.isPrimitive() ? result.annotated(NON_NULL_MARK) : result;
  }

  JavaFile build() {
    return JavaFile.builder(name.packageName(), type.build()).build();
  }
}
