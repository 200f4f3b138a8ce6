package dev.imagespec.processor.write;

import dev.imagespec.processor.source.SourceType;

/**
 * Writes a class that cannot compile. It keeps a spec that was never read from passing, and leaves
 * the first word to a compiler that runs after the processor and can name the misspelling.
 */
public final class UnprovedClass {
  private UnprovedClass() {}

  public static String name(SourceType type) {
    return type.name().replace('.', '_') + "NotProved";
  }

  public static String of(SourceType type) {
    return (type.packageName().isEmpty() ? "" : "package " + type.packageName() + ";\n\n")
        + "/** Fails the build: imagespec could not resolve a value of {@code "
        + type.name()
        + "}. */\nfinal class "
        + name(type)
        + " {\n  int reason = \"a value in the annotation of "
        + type.name()
        + " must exist when KSP runs\";\n}\n";
  }
}
