package dev.imagespec.processor.write;

import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.Set;
import java.util.TreeSet;

/**
 * The text of one generated class. Each type that it names is imported, which takes precedence over
 * a type of the same name in the game's package.
 */
final class JavaSource {
  private final SourceType origin;
  private final boolean marksNonNull;
  private final Set<String> imports = new TreeSet<>();
  private final StringBuilder body = new StringBuilder(2048);

  JavaSource(SourceType origin, boolean marksNonNull) {
    this.origin = origin;
    this.marksNonNull = marksNonNull;
  }

  /** Imports a type, and returns its simple name. */
  String use(String qualifiedName) {
    imports.add(qualifiedName);
    return qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
  }

  /** Imports a type by its name below the runtime's root package. */
  String api(String name) {
    return use(RuntimeTypeNames.PACKAGE + "." + name);
  }

  /**
   * A type that Kotlin is to see as never null. A {@code @NullMarked} class would make javac's lint
   * warn that no processor claims the annotation.
   */
  String nonNull(String type) {
    return marksNonNull ? "@" + use("org.jspecify.annotations.NonNull") + " " + type : type;
  }

  /** Opens the class. The Javadoc is whole lines. */
  void open(String javadoc, String supertypes) {
    body.append("/**\n");
    for (String line : javadoc.split("\n", 0)) {
      body.append(line.isEmpty() ? " *" : " * ").append(line).append('\n');
    }
    body.append(" */\n").append(origin.isPublic() ? "public " : "").append("final class ");
    body.append(origin.className()).append(" extends ").append(supertypes).append(" {");
  }

  void field(String declaration) {
    body.append("\n  ").append(declaration).append(";\n");
  }

  /** Adds a constructor or a method, with a line of Javadoc unless that is empty. */
  void method(String javadoc, String head, String... statements) {
    if (!javadoc.isEmpty()) {
      body.append("\n  /** ").append(javadoc).append(" */");
    }
    body.append("\n  ").append(head).append(" {\n");
    for (String statement : statements) {
      body.append("    ").append(statement).append(";\n");
    }
    body.append("  }\n");
  }

  String text() {
    StringBuilder file = new StringBuilder(body.length() + 1024);
    if (!origin.packageName().isEmpty()) {
      file.append("package ").append(origin.packageName()).append(";\n\n");
    }
    for (String name : imports) {
      file.append("import ").append(name).append(";\n");
    }
    return file.append('\n').append(body).append("}\n").toString();
  }
}
