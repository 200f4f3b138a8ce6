package dev.imagespec.internal.hint;

import dev.imagespec.ImageField;
import java.util.List;

/**
 * A likely use of an image that its spec does not declare and its targets do not promise.
 *
 * @param kind the word after "imagespec:" that silences it
 * @param fixes changes that declare the use, with which the spec holds
 */
public record Hint(
    String kind, ImageField field, String reason, List<String> notes, List<String> fixes) {
  /** Returns the text that the build and the command show for an image of this name. */
  public String message(String image) {
    StringBuilder text = new StringBuilder("[Hint] ").append(image).append(": ").append(reason);
    for (String note : notes) {
      text.append("\n    ").append(note);
    }
    for (String fix : fixes) {
      text.append("\n    fix: ").append(fix);
    }
    return text.append("\n    hint: imagespec:").append(kind).toString();
  }
}
