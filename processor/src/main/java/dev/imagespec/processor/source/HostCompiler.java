package dev.imagespec.processor.source;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiler, for one compilation. */
public interface HostCompiler {
  /** The list, among the compiler's output, of the specs that are judged together. */
  String LEDGER = "META-INF/imagespec/specs.txt";

  /**
   * The processor options.
   *
   * @throws IllegalArgumentException if they did not arrive whole
   */
  Map<String, String> options();

  /** What stands before an option's name where the user writes it. */
  String optionPrefix();

  /** The place of a message about the whole compilation. */
  MessageLocation nowhere();

  /** A type among the sources or on the class path. */
  @Nullable SourceType find(String qualifiedName);

  /** Whether a refused spec's class must exist, to keep each use of it from being an error too. */
  boolean needsStandIn(String className);

  /** Whether the compiler reports a misspelt name only after its processors have succeeded. */
  boolean resolvesLater();

  /**
   * Adds a type's {@linkplain SourceType#className generated class}.
   *
   * @param inputs the other types that it was made from
   * @throws FileAlreadyExistsException if the name is taken
   */
  void write(SourceType origin, List<SourceType> inputs, String source) throws IOException;

  /** The types that the last compilation into the same output wanted to have judged together. */
  List<String> readLedger() throws IOException;

  /** Whether an earlier compilation left a type's class in the output. */
  boolean isInOutput(String qualifiedName);

  /** Sees to it that the next compilation knows these types, however few of them it compiles. */
  void writeLedger(List<String> qualifiedNames) throws IOException;
}
