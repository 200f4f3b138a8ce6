package dev.imagespec.processor.read;

import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads {@code @ImageSet}: the specs that a type nests or lists, at any depth. */
public final class SetReader {
  /** The annotation's one member. */
  public static final String VALUE = "value";

  /**
   * What a set holds.
   *
   * @param images by qualified name, since compilers differ in their order of nested types
   * @param inputs every type that was looked at
   */
  public record Contents(List<DeclaredSpec> images, List<SourceType> inputs) {}

  private final Map<String, DeclaredSpec> images = new TreeMap<>();
  private final List<SourceType> inputs = new ArrayList<>();
  private final Map<String, Boolean> holdsSpec = new HashMap<>();

  private SetReader() {}

  public static Contents read(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    if (type.annotation(RuntimeTypeNames.SPEC) != null) {
      throw new MalformedSpecException(
          "", "it has both @ImageSet and @ImageSpec; nest the spec in the set");
    }
    SetReader reader = new SetReader();
    reader.add(type);
    if (reader.images.isEmpty()) {
      throw new MalformedSpecException(
          "", "the set is empty; nest specs in it, or list their types");
    }
    return new Contents(List.copyOf(reader.images.values()), List.copyOf(reader.inputs));
  }

  /** Returns whether the type brings a spec. Sets may list each other, so a circle does. */
  private boolean add(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    Boolean known = holdsSpec.putIfAbsent(type.qualifiedName(), true);
    if (known != null) {
      return known;
    }
    inputs.add(type);
    boolean found = addOwnSpec(type);
    for (SourceType inner : type.nested()) {
      found |= add(inner);
    }
    Map<String, List<Object>> set = type.annotation(RuntimeTypeNames.SET);
    if (set != null) {
      for (SourceType listed : new AnnotationMembers(set).list(VALUE, SourceType.class)) {
        if (!add(listed)) {
          throw new MalformedSpecException(
              VALUE, listed.qualifiedName() + " has no @ImageSpec and nests none; take it out");
        }
        found = true;
      }
    }
    holdsSpec.put(type.qualifiedName(), found);
    return found;
  }

  private boolean addOwnSpec(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    try {
      DeclaredSpec image = SpecReader.read(type);
      if (image != null) {
        images.put(type.qualifiedName(), image);
      }
      return image != null;
    } catch (UnresolvedMemberException e) {
      throw new UnresolvedMemberException("spec " + type.name());
    } catch (MalformedSpecException e) {
      throw new MalformedSpecException(
          VALUE, "its spec " + type.name() + " cannot be read: " + e.getMessage());
    }
  }
}
