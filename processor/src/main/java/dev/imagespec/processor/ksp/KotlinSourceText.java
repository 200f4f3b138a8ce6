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
 * What only the text of a Kotlin file tells of an argument with an unresolved name. KSP gives it no
 * location, and from a list of numbers or strings it drops the item without a sign.
 */
final class KotlinSourceText {
  private static final Pattern LIST = Pattern.compile("\\s*(?:\\[|\\w*rrayOf\\s*(?:<[^>]*>)?\\()");

  private final Map<String, String> files = new HashMap<>();

  /** The line of a named argument, given that of its annotation. */
  FileLocation argument(FileLocation annotation, String member) {
    String code = code(annotation);
    int from = offset(code, annotation.getLineNumber());
    Matcher named = named(member).matcher(code);
    if (!named.find(from)) {
      return annotation;
    }
    int below = (int) code.substring(from, named.start()).chars().filter(c -> c == '\n').count();
    return new FileLocation(annotation.getFilePath(), annotation.getLineNumber() + below);
  }

  /**
   * How many items a member's list has that opens on a line, or 0 if that cannot be told. Of
   * several such lists on the line, the shortest counts.
   */
  int items(FileLocation list, String member) {
    String code = code(list);
    int from = offset(code, list.getLineNumber());
    int to = offset(code, list.getLineNumber() + 1);
    int least = Integer.MAX_VALUE;
    Matcher named = named(member).matcher(code);
    named.region(offset(code, list.getLineNumber() - 1), to);
    while (named.find()) {
      Matcher open = LIST.matcher(code).region(named.end(), code.length());
      if (open.lookingAt() && open.end() > from && open.end() <= to) {
        least = Math.min(least, count(code, open.end()));
      }
    }
    return least == Integer.MAX_VALUE ? 0 : least;
  }

  private static Pattern named(String member) {
    return Pattern.compile("\\b" + Pattern.quote(member) + "\\s*=");
  }

  private static int count(String code, int start) {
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

  private static int offset(String code, int line) {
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
      return masked(text.replace("\r\n", "\n").replace('\r', '\n'));
    } catch (IOException gone) {
      return "";
    }
  }

  /** The text with comments as spaces and literals as underscores, and every line in its place. */
  private static String masked(String text) {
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

  /** Kotlin's block comments nest. */
  private static int commentEnd(String text, int start) {
    if (text.startsWith("//", start)) {
      return after(text, "\n", start);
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

  private static int literalEnd(String text, int start) {
    char quote = text.charAt(start);
    if (text.startsWith("\"\"\"", start)) {
      return after(text, "\"\"\"", start + 3);
    } else if (quote != '"' && quote != '\'' && quote != '`') {
      return start;
    }
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != quote && text.charAt(i) != '\n') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return Math.min(i + 1, text.length());
  }

  private static int after(String text, String end, int from) {
    int at = text.indexOf(end, from);
    return at < 0 ? text.length() : at + end.length();
  }
}
