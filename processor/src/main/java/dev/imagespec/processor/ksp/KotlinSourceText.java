package dev.imagespec.processor.ksp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.devtools.ksp.symbol.FileLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a Kotlin file's text to make up for two gaps in KSP, both about an annotation argument that
 * contains an unresolved name. KSP gives such an argument no location. And in a list of numbers or
 * strings, such as {@code samples = [4, TYPO]}, KSP silently drops the unresolved item, so that a
 * different spec would be proved. Counting the items in the text reveals that.
 */
final class KotlinSourceText {
  private static final Pattern LIST = Pattern.compile("\\s*(?:\\[|\\w*rrayOf\\s*(?:<[^>]*>)?\\()");

  private final Map<String, String> files = new HashMap<>();

  /** Returns the line of a named argument, given the line of its annotation. */
  FileLocation locateArgument(FileLocation annotation, String member) {
    String code = code(annotation);
    int from = offsetOfLine(code, annotation.getLineNumber());
    Matcher named = named(member).matcher(code);
    if (!named.find(from)) {
      return annotation;
    }
    int below = (int) code.substring(from, named.start()).chars().filter(c -> c == '\n').count();
    return new FileLocation(annotation.getFilePath(), annotation.getLineNumber() + below);
  }

  /**
   * Counts the items in a member's list that opens on the given line, or returns 0 if there is no
   * such list. If the line has several lists for that member, the shortest one counts, so that a
   * correct spec is never refused.
   */
  int countItems(FileLocation list, String member) {
    String code = code(list);
    int from = offsetOfLine(code, list.getLineNumber());
    int to = offsetOfLine(code, list.getLineNumber() + 1);
    int least = Integer.MAX_VALUE;
    Matcher named = named(member).matcher(code);
    named.region(offsetOfLine(code, list.getLineNumber() - 1), to);
    while (named.find()) {
      Matcher open = LIST.matcher(code).region(named.end(), code.length());
      if (open.lookingAt() && open.end() > from && open.end() <= to) {
        least = Math.min(least, countItemsFrom(code, open.end()));
      }
    }
    return least == Integer.MAX_VALUE ? 0 : least;
  }

  private static Pattern named(String member) {
    return Pattern.compile("\\b" + Pattern.quote(member) + "\\s*=");
  }

  /** Counts the comma-separated items between an offset and the bracket that closes their list. */
  private static int countItemsFrom(String code, int start) {
    int items = 0;
    boolean inItem = false;
    for (int i = start, depth = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (depth < 0) {
        break;
      } else if (c == ',' && depth == 0) {
        inItem = false;
      } else if (!inItem && !Character.isWhitespace(c)) {
        inItem = true;
        items++;
      }
    }
    return items;
  }

  private static int offsetOfLine(String code, int line) {
    int offset = 0;
    for (int i = 1; i < line; i++) {
      offset = code.indexOf('\n', offset) + 1;
      if (offset == 0) {
        return code.length();
      }
    }
    return offset;
  }

  private String code(FileLocation location) {
    return files.computeIfAbsent(location.getFilePath(), KotlinSourceText::read);
  }

  private static String read(String path) {
    try {
      String text = new String(Files.readAllBytes(Path.of(path)), UTF_8);
      return maskCommentsAndLiterals(text.replace("\r\n", "\n").replace('\r', '\n'));
    } catch (IOException gone) {
      return "";
    }
  }

  /**
   * Replaces comments with spaces and literals with underscores, so that their commas and brackets
   * are not counted. Every line keeps its number.
   */
  private static String maskCommentsAndLiterals(String text) {
    StringBuilder code = new StringBuilder(text);
    for (int i = 0; i < text.length(); ) {
      int comment = commentEnd(text, i);
      int end = comment > i ? comment : literalEnd(text, i);
      for (int j = i; j < end; j++) {
        code.setCharAt(j, text.charAt(j) == '\n' ? '\n' : comment > i ? ' ' : '_');
      }
      i = Math.max(end, i + 1);
    }
    return code.toString();
  }

  /**
   * Returns the end of the comment that starts at an offset, or that offset if none does. Kotlin's
   * block comments can be nested.
   */
  private static int commentEnd(String text, int start) {
    if (text.startsWith("//", start)) {
      return offsetAfter(text, "\n", start);
    }
    int i = start;
    for (int depth = 0;
        i < text.length() && (depth > 0 || (i == start && text.startsWith("/*", i))); ) {
      int change = text.startsWith("/*", i) ? 1 : text.startsWith("*/", i) ? -1 : 0;
      depth += change;
      i += change == 0 ? 1 : 2;
    }
    return i;
  }

  /**
   * Returns the end of the literal or quoted name that starts at an offset, or that offset if none
   * does.
   */
  private static int literalEnd(String text, int start) {
    char quote = text.charAt(start);
    if (text.startsWith("\"\"\"", start)) {
      return offsetAfter(text, "\"\"\"", start + 3);
    } else if (quote != '"' && quote != '\'' && quote != '`') {
      return start;
    }
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != quote && text.charAt(i) != '\n') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return Math.min(i + 1, text.length());
  }

  private static int offsetAfter(String text, String end, int from) {
    int at = text.indexOf(end, from);
    return at < 0 ? text.length() : at + end.length();
  }
}
