package dev.imagespec.processor.prove;

import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.image.SpecMember;
import dev.imagespec.processor.source.SourceType;

/** Writes the members of a fix as a Kotlin annotation needs them. */
final class KotlinSyntax implements MemberSyntax {
  private KotlinSyntax() {}

  /** Returns the syntax of the language in which a type is written. */
  static MemberSyntax orJava(SourceType type) {
    return type.isKotlin() ? new KotlinSyntax() : MemberSyntax.JAVA;
  }

  /** Kotlin wants brackets around each array, even one with a single element. */
  @Override
  public String spell(SpecMember member) {
    String values = String.join(", ", member.values());
    return member.field().member() + " = " + (member.isArray() ? "[" + values + "]" : values);
  }
}
