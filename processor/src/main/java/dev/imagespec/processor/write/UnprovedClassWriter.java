package dev.imagespec.processor.write;

import dev.imagespec.processor.source.SourceType;

/**
 * Writes a class that cannot compile. It keeps a spec that was never read from passing, and leaves
 * the first word to a compiler that runs after the processor and can name the misspelling.
 */
public final class UnprovedClassWriter {
  private UnprovedClassWriter() {}

  /** It has the name of the real class, so that this replaces it once the spec is mended. */
  public static String write(SourceType type) {
    JavaSource file = new JavaSource(type, false);
    file.open(
        "Fails the build, since a value of {@code " + type.name() + "} did not resolve.\n",
        file.api("generated.DeclaredImage"));
    file.method(
        "",
        "private " + type.className() + "()",
        "super(\"not proved: each value of its annotation must exist when KSP runs\")");
    return file.text();
  }
}
