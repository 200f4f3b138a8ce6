package dev.imagespec.internal.fix;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the author of a spec can do about a finding or a hint.
 *
 * @param fixes changes that each make the whole spec pass
 * @param notes what the fixes cost, and the ways on that are not fixes because they give something
 *     up. No note appears twice.
 */
public record SpecAdvice(List<SpecChange> fixes, List<AdviceNote> notes) {
  public static final SpecAdvice NONE = new SpecAdvice(List.of(), List.of());

  public SpecAdvice {
    fixes = List.copyOf(new LinkedHashSet<>(fixes));
    notes = List.copyOf(new LinkedHashSet<>(notes));
  }

  public boolean isEmpty() {
    return fixes.isEmpty() && notes.isEmpty();
  }

  /** Returns this advice with a further sentence after its notes. */
  public SpecAdvice plus(String sentence) {
    return new SpecAdvice(
        fixes, Stream.concat(notes.stream(), Stream.of(AdviceNote.plain(sentence))).toList());
  }

  public List<String> spellFixes(MemberSyntax syntax) {
    return fixes.stream().map(fix -> fix.spell(syntax)).toList();
  }

  public List<String> spellNotes(MemberSyntax syntax) {
    return notes.stream().map(note -> note.spell(syntax)).toList();
  }
}
