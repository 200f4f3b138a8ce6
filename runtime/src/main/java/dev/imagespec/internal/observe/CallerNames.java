package dev.imagespec.internal.observe;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the words in the names of a frame's class and method. */
final class CallerNames {
  private static final int MAX_LENGTH = 60;
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{Nd}]+|(?<=[\\p{Ll}\\p{Nd}])(?=\\p{Lu})");

  /** Words that begin the name of any method that creates something. */
  private static final Set<String> VERBS =
      words(
          "create recreate make new init clinit build add alloc allocate setup main run get lambda"
              + " invoke default");

  /** Words that say that an image is created, but not what it is for. */
  private static final Set<String> GENERIC =
      words(
          "image images attachment vk vulkan vma gpu info util utils helper builder factory"
              + " allocator device raw simple internal impl memory kt");

  /** A class whose name is generic and ends in one of these creates images for other classes. */
  private static final Set<String> WRAPPER_ROLES =
      words("builder factory allocator util utils helper");

  private CallerNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Counts the innermost frames of a stack that only pass an image's creation on. */
  static int countWrappers(List<StackTraceElement> stack) {
    return (int) stack.stream().takeWhile(CallerNames::isWrapper).count();
  }

  /** Whether a frame says nothing about an image's purpose, like {@code Device.createImage}. */
  static boolean isWrapper(StackTraceElement frame) {
    List<String> type = typeWords(frame);
    List<String> method = methodWords(frame);
    if (!type.isEmpty()
        && areGeneric(type)
        && WRAPPER_ROLES.contains(lower(type.get(type.size() - 1)))) {
      return true;
    }
    return areGeneric(method.isEmpty() ? type : method);
  }

  private static boolean areGeneric(List<String> words) {
    return words.stream().allMatch(word -> GENERIC.contains(lower(word)));
  }

  /** Returns a Java name for a frame: "ShadowPassDepth" for {@code ShadowPass.createDepth}. */
  static String javaName(StackTraceElement frame) {
    String name = camelCase(typeWords(frame)) + camelCase(methodWords(frame));
    name = !name.isEmpty() && Character.isLetter(name.codePointAt(0)) ? name : "Image" + name;
    return name.codePointCount(0, name.length()) <= MAX_LENGTH
        ? name
        : name.substring(0, name.offsetByCodePoints(0, MAX_LENGTH));
  }

  /** Takes the outermost class. A nested one makes a long name, and is often a compiler's own. */
  private static List<String> typeWords(StackTraceElement frame) {
    String type = frame.getClassName();
    return split(type.substring(type.lastIndexOf('.') + 1).replaceFirst("\\$.*", ""));
  }

  private static List<String> methodWords(StackTraceElement frame) {
    return split(frame.getMethodName()).stream()
        .filter(word -> !VERBS.contains(lower(word)))
        .toList();
  }

  /** Splits an identifier into words, and drops the numbers that compilers give to lambdas. */
  private static List<String> split(String identifier) {
    return WORD_BREAK
        .splitAsStream(identifier)
        .filter(word -> !word.chars().allMatch(Character::isDigit))
        .toList();
  }

  static String camelCase(List<String> words) {
    return words.stream()
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
