package dev.imagespec.internal.fix;

/**
 * A sentence of advice. It may quote one change to a spec, which stays data until a front end
 * spells it.
 *
 * @param before the words before the change
 * @param after the words after it
 */
public record AdviceNote(String before, SpecChange change, String after) {
  /** Returns a note that quotes no change. */
  public static AdviceNote plain(String sentence) {
    return new AdviceNote(sentence, SpecChange.NONE, "");
  }

  public String spell(MemberSyntax syntax) {
    return before + change.spell(syntax) + after;
  }
}
