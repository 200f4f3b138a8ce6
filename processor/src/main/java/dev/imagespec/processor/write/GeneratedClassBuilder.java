package dev.imagespec.processor.write;

import static dev.imagespec.processor.write.ReferencedTypes.NON_NULL;
import static dev.imagespec.processor.write.ReferencedTypes.OPTIONAL;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.source.SourceType;
import java.util.ArrayList;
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

  /**
   * Adds what the class of every spec starts with: the constant {@code SPEC}, which restates the
   * annotation, and a constructor that takes the choices that were made for it at run time.
   */
  void addSpecAndConstructor(DeclaredSpec declared, ClassName state) {
    type.addField(
        FieldSpec.builder(
                DeclarationCode.type(declared.spec()),
                "SPEC",
                Modifier.PRIVATE,
                Modifier.STATIC,
                Modifier.FINAL)
            .initializer("$[$L$]", DeclarationCode.write(declared.name(), declared.spec()))
            .build());
    type.addMethod(
        privateConstructor().addParameter(state, "state").addStatement("super(state)").build());
  }

  /** Starts the static method {@code find}, given the call that returns the state or null. */
  MethodSpec.Builder findMethod(String javadoc, ClassName state, CodeBlock call) {
    return publicMethod("find", ParameterizedTypeName.get(OPTIONAL, nonNull(name)), javadoc)
        .addModifiers(Modifier.STATIC)
        .addStatement("$T state = $L", state, call)
        .addStatement(
            "return state == null ? $1T.empty() : $1T.of(new $2T(state))", OPTIONAL, name);
  }

  /** Starts the static method {@code query}, given the call that returns the state or throws. */
  MethodSpec.Builder queryMethod(String javadoc, CodeBlock call) {
    return publicMethod("query", name, javadoc)
        .addModifiers(Modifier.STATIC)
        .addStatement("return new $T($L)", name, call);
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

  /** Returns the names of some parameters, to pass them on to another method. */
  static CodeBlock asArguments(List<ParameterSpec> parameters) {
    List<CodeBlock> names = new ArrayList<>();
    for (ParameterSpec parameter : parameters) {
      names.add(CodeBlock.of("$N", parameter));
    }
    return CodeBlock.join(names, ", ");
  }

  JavaFile build() {
    return JavaFile.builder(name.packageName(), type.build()).build();
  }
}
