package dev.imagespec.processor.read;

import dev.imagespec.internal.image.Spec;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.List;
import java.util.stream.Stream;

/**
 * A type with {@code @ImageSpec}, as it was read.
 *
 * @param targets its own targets, or none to use the build's
 */
public record DeclaredSpec(SourceType type, Spec spec, List<String> targets, boolean optional) {
  public String name() {
    return type.name();
  }

  /** Whether {@code @SuppressWarnings} or Kotlin's {@code @Suppress} silences a kind of hint. */
  public boolean suppresses(String kind) {
    return Stream.of("java.lang.SuppressWarnings", "kotlin.Suppress")
        .flatMap(annotation -> type.annotationsAround(annotation).stream())
        .flatMap(members -> members.values().stream())
        .anyMatch(words -> words.contains("imagespec") || words.contains("imagespec:" + kind));
  }

  public MessageLocation place(String member) {
    return type.place(RuntimeTypeNames.SPEC, member);
  }
}
