package dev.imagespec.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names images after the code that makes them. An engine makes all of them in one function, so a
 * name comes from the nearest caller that says something of its own.
 */
final class ObservedImageNames {
  /** How far up the stack a caller still says what an image is for. */
  private static final int NEAREST = 3;

  private static final int LONGEST = 60;
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{Nd}]+|(?<=[\\p{Ll}\\p{Nd}])(?=\\p{Lu})");

  private static final Set<String> VERBS =
      words("create recreate make new init clinit build alloc allocate setup main run get lambda");
  private static final Set<String> PLUMBING =
      words("image images attachment vk vulkan vma gpu info util utils builder allocator device");

  private ObservedImageNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** A Java name for each, distinct from the others and from the taken ones in any letter case. */
  static List<String> choose(List<ObservedImage> images, Set<String> taken) {
    List<List<String>> candidates = images.stream().map(ObservedImageNames::candidates).toList();
    Map<String, Integer> users = new HashMap<>();
    candidates.forEach(names -> names.forEach(name -> users.merge(name, 1, Integer::sum)));
    Set<String> used = new HashSet<>(taken.stream().map(ObservedImageNames::lower).toList());
    List<String> names = new ArrayList<>();
    for (int i = 0; i < images.size(); i++) {
      List<String> own = candidates.get(i);
      String stem =
          own.stream()
              .filter(name -> users.getOrDefault(name, 0) == 1)
              .findFirst()
              .orElse((own.isEmpty() ? "Image" : own.get(0)) + formatName(images.get(i)));
      String name = stem;
      for (int number = 2; !used.add(lower(name)); number++) {
        name = stem + number;
      }
      names.add(name);
    }
    return names;
  }

  private static List<String> candidates(ObservedImage image) {
    return image.callers().stream()
        .limit(1)
        .flatMap(List::stream)
        .map(ObservedImageNames::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .limit(NEAREST)
        .toList();
  }

  /** "ShadowPassDepth" for ShadowPass.createDepth, and "" for Device.createImage. */
  private static String name(StackTraceElement frame) {
    String type = frame.getClassName();
    // The outermost class: nested ones are long together, and often a compiler's own.
    List<String> owner = split(type.substring(type.lastIndexOf('.') + 1).replaceFirst("\\$.*", ""));
    List<String> method =
        split(frame.getMethodName()).stream().filter(w -> !VERBS.contains(lower(w))).toList();
    if ((method.isEmpty() ? owner : method).stream().allMatch(w -> PLUMBING.contains(lower(w)))) {
      return "";
    }
    String name = camel(owner) + camel(method);
    name = Character.isLetter(name.codePointAt(0)) ? name : "Image" + name;
    return name.codePointCount(0, name.length()) <= LONGEST
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST));
  }

  /** Drops the numbers that compilers give to lambdas. */
  private static List<String> split(String identifier) {
    return WORD_BREAK
        .splitAsStream(identifier)
        .filter(word -> !word.chars().allMatch(Character::isDigit))
        .toList();
  }

  private static String formatName(ObservedImage image) {
    return image.format() == null
        ? ""
        : camel(Arrays.asList(lower(image.format().name()).split("_", -1)));
  }

  private static String camel(List<String> words) {
    return words.stream()
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
