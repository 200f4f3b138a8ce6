package dev.imagespec.processor.read;

import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads an {@code @ImageSet}, by collecting the specs that its type nests or lists, at any depth.
 */
public final class SetReader {
  /** The name of the annotation's only member. */
  public static final String VALUE = "value";

  /**
   * The contents of a set.
   *
   * @param specs the specs, sorted by qualified name because compilers list nested types in
   *     different orders
   * @param inputs every type that was looked at, for incremental builds
   */
  public record Contents(List<DeclaredSpec> specs, List<SourceType> inputs) {}

  private final Map<String, DeclaredSpec> specs = new TreeMap<>();
  private final List<SourceType> inputs = new ArrayList<>();
  private final Map<String, Boolean> containsSpec = new HashMap<>();

  private SetReader() {}

  public static Contents read(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    for (String spec : List.of(RuntimeTypeNames.IMAGE_SPEC, RuntimeTypeNames.SWAPCHAIN_SPEC)) {
      if (type.annotation(spec) != null) {
        throw new MalformedSpecException(
            "",
            "it has both @ImageSet and "
                + RuntimeTypeNames.asWritten(spec)
                + "; nest the spec in the set");
      }
    }
    SetReader reader = new SetReader();
    reader.add(type);
    if (reader.specs.isEmpty()) {
      throw new MalformedSpecException(
          "", "the set is empty; nest specs in it, or list their types");
    }
    return new Contents(List.copyOf(reader.specs.values()), List.copyOf(reader.inputs));
  }

  /**
   * Adds the specs that a type is, nests or lists, and returns whether there are any. Sets may list
   * each other, so a type that is still being read is assumed to contain one.
   */
  private boolean add(SourceType type) throws UnresolvedMemberException, MalformedSpecException {
    Boolean known = containsSpec.putIfAbsent(type.qualifiedName(), true);
    if (known != null) {
      return known;
    }
    inputs.add(type);
    boolean found = addOwnSpec(type);
    for (SourceType inner : type.nested()) {
      found |= add(inner);
    }
    Map<String, List<Object>> set = type.annotation(RuntimeTypeNames.IMAGE_SET);
    if (set != null) {
      for (SourceType listed : new AnnotationMembers(set).list(VALUE, SourceType.class)) {
        if (!add(listed)) {
          throw new MalformedSpecException(
              VALUE,
              listed.qualifiedName()
                  + " has no @ImageSpec or @SwapchainSpec and nests none; take it out");
        }
        found = true;
      }
    }
    containsSpec.put(type.qualifiedName(), found);
    return found;
  }

  private boolean addOwnSpec(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    try {
      DeclaredSpec declared = SpecReader.read(type);
      if (declared != null) {
        specs.put(type.qualifiedName(), declared);
      }
      return declared != null;
    } catch (UnresolvedMemberException e) {
      throw new UnresolvedMemberException("spec " + type.name());
    } catch (MalformedSpecException e) {
      throw new MalformedSpecException(
          VALUE, "its spec " + type.name() + " cannot be read: " + e.getMessage());
    }
  }
}
