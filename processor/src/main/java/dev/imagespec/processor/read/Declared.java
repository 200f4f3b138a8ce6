package dev.imagespec.processor.read;

import dev.imagespec.internal.model.Spec;
import dev.imagespec.processor.source.Api;
import dev.imagespec.processor.source.Place;
import dev.imagespec.processor.source.SourceType;
import java.util.List;

/**
 * A type with {@code @ImageSpec}, as it was read.
 *
 * @param targets its own targets, or none to use the build's
 */
public record Declared(SourceType type, Spec spec, List<String> targets, boolean optional) {
  public String name() {
    return type.name();
  }

  public Place place(String member) {
    return type.place(Api.SPEC, member);
  }
}
