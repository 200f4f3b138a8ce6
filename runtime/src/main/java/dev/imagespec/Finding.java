package dev.imagespec;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One reason why an image is not {@link Verdict#SUPPORTED}.
 *
 * @param verdict whether the image is unproven, refused by some device, or invalid on every device
 * @param field the part of the image's description that causes the problem
 * @param vuid the ID of the specification's rule, or "" if the rule has none
 * @param reason one sentence, with the numbers and targets involved
 * @param targets the names of the targets that fail for this reason. The list is empty for {@link
 *     Verdict#INVALID}, which does not depend on a target.
 * @param notes further lines, such as how many real GPUs are affected
 * @param fixes changes written as members of the annotation. Each of them alone makes the whole
 *     spec pass.
 */
public record Finding(
    Verdict verdict,
    ImageField field,
    String vuid,
    String reason,
    List<String> targets,
    List<String> notes,
    List<String> fixes) {
  /** Copies the lists. */
  public Finding {
    targets = List.copyOf(targets);
    notes = List.copyOf(notes);
    fixes = List.copyOf(fixes);
  }

  /** Returns the text that the build, the command and exceptions show for an image of this name. */
  public String message(String image) {
    return text(image + ": ");
  }

  /** Returns the text of {@link #message}, without the image's name. */
  @Override
  public String toString() {
    return text("");
  }

  private String text(String subject) {
    StringBuilder text = new StringBuilder();
    text.append('[').append(verdict.label()).append("] ").append(subject).append(reason);
    for (String note : notes) {
      text.append("\n    ").append(note);
    }
    for (String fix : fixes) {
      text.append("\n    fix: ").append(fix);
    }
    if (!vuid.isEmpty()) {
      text.append("\n    rule: ").append(vuid);
    }
    return text.toString();
  }

  /** Returns the messages of some findings, one below the other. */
  public static String messages(String image, List<Finding> findings) {
    return findings.stream().map(f -> f.message(image)).collect(Collectors.joining("\n"));
  }
}
