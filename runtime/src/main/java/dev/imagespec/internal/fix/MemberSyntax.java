package dev.imagespec.internal.fix;

import dev.imagespec.internal.image.SpecMember;

/** How a front end writes a member of a spec, so that its user can paste a fix into the source. */
@FunctionalInterface
public interface MemberSyntax {
  /** The syntax of a Java annotation. {@code Finding.fixes()} and all JSON use it. */
  MemberSyntax JAVA = member -> member.field().member() + " = " + member.javaValue();

  /** Returns the member's name and value, such as "samples = {4, 1}". */
  String spell(SpecMember member);
}
