package dev.imagespec.internal.hint;

import dev.imagespec.ImageField;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.fix.SpecAdvice;
import java.util.List;

/**
 * A likely problem with a spec that passes, such as a use that it does not declare and its targets
 * do not promise.
 *
 * @param kind the word after "imagespec:" that silences it
 * @param advice its notes, and the fixes with which the spec passes without this hint
 */
public record Hint(String kind, ImageField field, String reason, SpecAdvice advice) {
  /** Returns the notes in Java's syntax. */
  public List<String> notes() {
    return advice.spellNotes(MemberSyntax.JAVA);
  }

  /** Returns the fixes in Java's syntax. */
  public List<String> fixes() {
    return advice.spellFixes(MemberSyntax.JAVA);
  }

  public String message(String image) {
    return message(image, MemberSyntax.JAVA);
  }

  /** Returns the text that the build and the command show for an image of this name. */
  public String message(String image, MemberSyntax syntax) {
    StringBuilder text = new StringBuilder("[Hint] ").append(image).append(": ").append(reason);
    for (String note : advice.spellNotes(syntax)) {
      text.append("\n    ").append(note);
    }
    for (String fix : advice.spellFixes(syntax)) {
      text.append("\n    fix: ").append(fix);
    }
    return text.append("\n    hint: imagespec:").append(kind).toString();
  }
}
