package dev.imagespec.processor.prove;

import dev.imagespec.processor.read.DeclaredSpec;
import dev.imagespec.processor.read.MalformedSpecException;
import dev.imagespec.processor.read.SetReader;
import dev.imagespec.processor.read.SpecReader;
import dev.imagespec.processor.read.UnresolvedMemberException;
import dev.imagespec.processor.source.HostCompiler;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import org.jspecify.annotations.Nullable;

/**
 * Types of an earlier compilation that this one was not given. Their classes keep the annotations.
 */
final class PreviouslyCompiledSpecs {
  private PreviouslyCompiledSpecs() {}

  /** Null if the type is gone or is a spec no more. */
  static @Nullable DeclaredSpec find(HostCompiler compiler, String qualifiedName) {
    SourceType type = compiler.find(qualifiedName);
    return type == null ? null : spec(type);
  }

  static @Nullable DeclaredSpec spec(SourceType type) {
    try {
      return SpecReader.read(type);
    } catch (UnresolvedMemberException | MalformedSpecException reportedWhereItIsCompiled) {
      return null;
    }
  }

  static SetReader.@Nullable Contents set(SourceType type) {
    try {
      return type.annotation(RuntimeTypeNames.SET) == null ? null : SetReader.read(type);
    } catch (UnresolvedMemberException | MalformedSpecException reportedWhereItIsCompiled) {
      return null;
    }
  }
}
