package dev.imagespec.internal.image;

import dev.imagespec.ImageField;
import dev.imagespec.internal.text.WordLists;
import java.util.Collection;
import java.util.List;

/**
 * One member of a spec's annotation, with its value.
 *
 * @param values the names of constants, or numbers; exactly one unless the member is an array
 * @param isArray whether the annotation declares the member as an array
 */
public record SpecMember(ImageField field, List<String> values, boolean isArray) {
  public static SpecMember single(ImageField field, Object value) {
    return new SpecMember(field, List.of(value.toString()), false);
  }

  public static SpecMember array(ImageField field, Collection<?> values) {
    return new SpecMember(field, values.stream().map(Object::toString).toList(), true);
  }

  /** Returns the value as a Java annotation spells it: "A", "{A, B}" or "{}". */
  public String javaValue() {
    return WordLists.array(values);
  }
}
