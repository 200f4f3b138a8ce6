package dev.imagespec.processor.prove;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells the annotation text in a message for a Kotlin source. */
final class KotlinSyntax {
  /** Kotlin wants brackets around each array, even one of a single element. */
  private static final Pattern ARRAY =
      Pattern.compile(
          "\\b(format|usage|optionalUsage|flags|features|samples|viewFormats|viewTypes|stencilUsage"
              + "|externalHandle|presentMode|compositeAlpha) = (?:\\{([^}]*)}|([A-Z0-9]\\w*))");

  private KotlinSyntax() {}

  /** The first line is the reason, which may quote one of a member's values. It stays as it is. */
  static String respell(String message) {
    int below = message.indexOf('\n');
    if (below < 0) {
      return message;
    }
    Matcher members = ARRAY.matcher(message.substring(below));
    return message.substring(0, below)
        + members.replaceAll("$1 = [$2$3]").replace("@SuppressWarnings(", "@Suppress(");
  }
}
