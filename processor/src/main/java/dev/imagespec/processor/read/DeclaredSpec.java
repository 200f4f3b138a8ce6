package dev.imagespec.processor.read;

import dev.imagespec.internal.image.Spec;
import dev.imagespec.processor.source.MessageLocation;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.List;
import java.util.stream.Stream;

/**
 * The spec of an image or a swapchain, as it was read from an annotated type.
 *
 * @param targets the spec's own targets, or an empty list if it uses those of the build
 * @param optional whether the program can do without the image
 */
public record DeclaredSpec(SourceType type, Spec spec, List<String> targets, boolean optional) {
  public String name() {
    return type.name();
  }

  /** Returns the qualified name of the annotation that declares it. */
  public String annotation() {
    return spec.isSwapchain() ? RuntimeTypeNames.SWAPCHAIN_SPEC : RuntimeTypeNames.IMAGE_SPEC;
  }

  /**
   * Returns whether {@code @SuppressWarnings} or Kotlin's {@code @Suppress} silences a kind of
   * hint.
   */
  public boolean suppresses(String kind) {
    return Stream.of("java.lang.SuppressWarnings", "kotlin.Suppress")
        .flatMap(annotation -> type.annotationsAround(annotation).stream())
        .flatMap(members -> members.values().stream())
        .anyMatch(words -> words.contains("imagespec") || words.contains("imagespec:" + kind));
  }

  /** Returns the location of a member of the annotation, or of the whole annotation for "". */
  public MessageLocation locate(String member) {
    return type.locate(annotation(), member);
  }
}
