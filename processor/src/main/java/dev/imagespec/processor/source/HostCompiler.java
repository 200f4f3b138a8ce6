package dev.imagespec.processor.source;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The compiler that runs the processor, for the length of one compilation. */
public interface HostCompiler {
  /** The path, in the compiler's output, of the list of specs that count towards a share. */
  String SPEC_LIST = "META-INF/imagespec/specs.txt";

  /**
   * Returns the processor options.
   *
   * @throws IllegalArgumentException if the compiler's command line has cut a value short
   */
  Map<String, String> options();

  /** Returns what the user writes before an option's name, such as "-A". */
  String optionPrefix();

  /** Returns the location for a message that is about the whole compilation. */
  MessageLocation noLocation();

  /** Looks for a type among the sources and on the class path. */
  @Nullable SourceType find(String qualifiedName);

  /**
   * Returns whether a refused spec still needs its class, because the compiler would otherwise
   * report each use of the class as another error.
   */
  boolean needsStandIn(String className);

  /**
   * Returns whether the compiler reports a misspelt name only after its processors have succeeded.
   */
  boolean reportsUnresolvedNamesLater();

  /**
   * Adds the {@linkplain SourceType#className generated class} of a type to the compilation.
   *
   * @param inputs the other types that the class was made from, for incremental builds
   * @throws FileAlreadyExistsException if another class has the same name
   */
  void write(SourceType origin, List<SourceType> inputs, String source) throws IOException;

  /** Returns the types that counted towards a share in the last compilation into this output. */
  List<String> readSpecList() throws IOException;

  /** Returns whether an earlier compilation left a type's class file in the output. */
  boolean isInOutput(String qualifiedName);

  /**
   * Records the types that count towards a share, so that the next compilation knows all of them
   * even if it compiles only some.
   */
  void writeSpecList(List<String> qualifiedNames) throws IOException;
}
