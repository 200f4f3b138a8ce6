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
 * Reads the specs and sets that an earlier compilation compiled and this one was not given. Their
 * class files keep the annotations. An error in one is ignored here, because it is reported when
 * its source is compiled.
 */
final class PreviouslyCompiledSpecs {
  private PreviouslyCompiledSpecs() {}

  /** Returns null if the type no longer exists or is no longer a spec. */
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
      return type.annotation(RuntimeTypeNames.IMAGE_SET) == null ? null : SetReader.read(type);
    } catch (UnresolvedMemberException | MalformedSpecException reportedWhereItIsCompiled) {
      return null;
    }
  }
}
