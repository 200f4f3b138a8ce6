package dev.imagespec.processor.prove;

import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.read.Malformed;
import dev.imagespec.processor.read.SpecReader;
import dev.imagespec.processor.read.Unresolved;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.SourceType;
import org.jspecify.annotations.Nullable;

/** Specs of an earlier compilation that this one was not given. Their classes still hold them. */
final class Unseen {
  private Unseen() {}

  /** Null if the type is gone or is a spec no more. */
  static @Nullable Declared find(Compiler compiler, String qualifiedName) {
    SourceType type = compiler.find(qualifiedName);
    try {
      return type == null ? null : SpecReader.read(type);
    } catch (Unresolved | Malformed reportedWhereItIsCompiled) {
      return null;
    }
  }
}
