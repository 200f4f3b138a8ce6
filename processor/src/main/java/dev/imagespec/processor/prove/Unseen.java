package dev.imagespec.processor.prove;

import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.read.Malformed;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.read.SpecReader;
import dev.imagespec.processor.read.Unresolved;
import dev.imagespec.processor.source.Api;
import dev.imagespec.processor.source.Compiler;
import dev.imagespec.processor.source.SourceType;
import org.jspecify.annotations.Nullable;

/**
 * Types of an earlier compilation that this one was not given. Their classes keep the annotations.
 */
final class Unseen {
  private Unseen() {}

  /** Null if the type is gone or is a spec no more. */
  static @Nullable Declared find(Compiler compiler, String qualifiedName) {
    SourceType type = compiler.find(qualifiedName);
    return type == null ? null : spec(type);
  }

  static @Nullable Declared spec(SourceType type) {
    try {
      return SpecReader.read(type);
    } catch (Unresolved | Malformed reportedWhereItIsCompiled) {
      return null;
    }
  }

  static SetReader.@Nullable Contents set(SourceType type) {
    try {
      return type.annotation(Api.SET) == null ? null : SetReader.read(type);
    } catch (Unresolved | Malformed reportedWhereItIsCompiled) {
      return null;
    }
  }
}
