package dev.imagespec.internal.fix;

import dev.imagespec.ImageField;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SpecMember;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A change to a spec: the members that differ afterwards, with their new values. */
public record SpecChange(List<SpecMember> members) {
  public static final SpecChange NONE = new SpecChange(List.of());

  /** Returns the change that turns one spec into another. */
  public static SpecChange between(Spec before, Spec after) {
    List<SpecMember> changed = new ArrayList<>(after.memberValues());
    changed.removeAll(before.memberValues());
    // The annotation has no initialLayout, but queries and create infos do.
    if (after.image().initialLayout() != before.image().initialLayout()) {
      changed.add(SpecMember.single(ImageField.INITIAL_LAYOUT, after.image().initialLayout()));
    }
    return new SpecChange(List.copyOf(changed));
  }

  /** Returns this change followed by another, which must be to other members. */
  public SpecChange plus(SpecChange other) {
    return new SpecChange(Stream.concat(members.stream(), other.members.stream()).toList());
  }

  public boolean changes(ImageField field) {
    return members.stream().anyMatch(member -> member.field() == field);
  }

  /** Returns a text such as "format = {A, B}, samples = 4". */
  public String spell(MemberSyntax syntax) {
    return members.stream().map(syntax::spell).collect(Collectors.joining(", "));
  }
}
