package dev.imagespec.processor.read;

import dev.imagespec.processor.source.AnnotationConstant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The members that the source sets in one annotation, converted to the types that the reader
 * expects.
 */
final class AnnotationMembers {
  private final Map<String, List<Object>> values;

  AnnotationMembers(Map<String, List<Object>> values) {
    this.values = values;
  }

  boolean has(String member) {
    return values.containsKey(member);
  }

  /** Throws if the source leaves out a member that has no default. */
  void require(String member) throws UnresolvedMemberException {
    if (!has(member)) {
      throw new UnresolvedMemberException(member);
    }
  }

  /** Returns the value of a member that is not an array, or the given default if it is not set. */
  <T> T one(String member, Class<T> type, T otherwise)
      throws UnresolvedMemberException, MalformedSpecException {
    List<T> given = list(member, type);
    return given.isEmpty() ? otherwise : given.get(0);
  }

  /**
   * Returns a member's values, or the given default if it is not set. An empty array stays empty.
   */
  <T> List<T> list(String member, Class<T> type, List<T> otherwise)
      throws UnresolvedMemberException, MalformedSpecException {
    return has(member) ? list(member, type) : otherwise;
  }

  /**
   * Returns a member's values in their order, without repetitions. The list is empty if it is not
   * set.
   */
  <T> List<T> list(String member, Class<T> type)
      throws UnresolvedMemberException, MalformedSpecException {
    List<Object> written = values.get(member);
    if (written == null) {
      return List.of();
    }
    Set<T> items = new LinkedHashSet<>();
    for (Object value : written) {
      if (type.isEnum() && value instanceof AnnotationConstant.EnumConstant constant) {
        items.add(constant(member, type, constant.name()));
      } else if (type.isInstance(value)) {
        items.add(type.cast(value));
      } else {
        throw new UnresolvedMemberException(member);
      }
    }
    return List.copyOf(items);
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The caller has checked that the type is an enum.
  private static <T> T constant(String member, Class<T> type, String name)
      throws MalformedSpecException {
    try {
      return type.cast(Enum.valueOf((Class) type, name));
    } catch (IllegalArgumentException e) {
      throw new MalformedSpecException(
          member,
          "the processor does not know "
              + type.getSimpleName()
              + "."
              + name
              + "; give imagespec-processor the version of imagespec-runtime");
    }
  }
}
