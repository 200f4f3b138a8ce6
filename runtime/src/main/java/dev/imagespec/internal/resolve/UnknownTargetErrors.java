package dev.imagespec.internal.resolve;

import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words the error for an entry that names no target, with a guess at what was meant. */
final class UnknownTargetErrors {
  /** A name, then some separator other than a colon, then an option: "gpuinfo-pc;share=99". */
  private static final Pattern WRONG_SEPARATOR =
      Pattern.compile("(.+?)[\\s;?&/|+_.@-]+(\\w+\\s*=.*)");

  /** What people call a fleet, where that is not the end of its name. */
  private static final Map<String, String> FLEET_SYNONYMS =
      Map.of(
          "mac", "macos", "osx", "macos", "iphone", "ios", "mobile", "android", "phones",
          "android");

  private UnknownTargetErrors() {}

  /** Whether a text is one of the options that belong after a target, such as "share=99". */
  static boolean isOption(String text) {
    int equals = text.indexOf('=');
    return equals > 0 && TargetOptions.OptionKey.find(text.substring(0, equals)) != null;
  }

  /** For an option that stands after a comma, and so was taken for a target of its own. */
  static IllegalArgumentException optionAfterComma(String target, String option) {
    return new IllegalArgumentException(
        "unknown target '"
            + WordLists.oneLine(option)
            + "': a comma separates targets, and an option follows its target after a colon; write "
            + WordLists.oneLine(target + ":" + option));
  }

  /**
   * For an entry that is neither built in nor an existing file.
   *
   * @param base the folder at which relative paths start
   */
  static IllegalArgumentException notFound(String entry, Path base) {
    Matcher parts = WRONG_SEPARATOR.matcher(entry);
    if (parts.matches() && BuiltInTargets.has(parts.group(1)) && isOption(parts.group(2))) {
      return unknown(
          entry,
          "an option follows its target after a colon, as in "
              + parts.group(1)
              + ":"
              + parts.group(2));
    }
    if (FileNames.isUnspellable(entry)) {
      return new IllegalArgumentException(
          "the target file '"
              + entry
              + "' cannot be found, as the locale has no characters outside ASCII; check its name, or set LC_ALL=C.UTF-8");
    }
    Path file = FileNames.resolve(base, entry);
    if (file != null && Files.isSymbolicLink(file)) {
      return new IllegalArgumentException(
          "the target '" + entry + "' is a link that leads to no file, or into a loop");
    }
    String lowerCase = entry.toLowerCase(Locale.ROOT);
    if (entry.contains("/") || entry.contains("\\") || lowerCase.contains(".json")) {
      return new IllegalArgumentException(
          "the target file '" + entry + "' does not exist; " + whereToLook(entry, base));
    }
    String fleet = BuiltInTargets.FLEET_PREFIX + FLEET_SYNONYMS.getOrDefault(lowerCase, lowerCase);
    if (BuiltInTargets.has(fleet)) {
      return unknown(entry, "did you mean " + fleet + "?");
    }
    if (isOption(entry)) {
      return unknown(
          entry,
          "an option follows its target after a colon, as in "
              + BuiltInTargets.PC_FLEET
              + ":"
              + entry);
    }
    List<String> known = new ArrayList<>(BuiltInTargets.names());
    known.add(TargetResolver.LOCAL);
    return unknown(entry, SpellingSuggestions.hint(entry, known));
  }

  private static IllegalArgumentException unknown(String entry, String advice) {
    return new IllegalArgumentException(
        "unknown target '" + entry + "': it is neither built in nor a file; " + advice);
  }

  /** Suggests the nearest file names in the folder that the path names, if that folder exists. */
  private static String whereToLook(String entry, Path base) {
    Path wanted = FileNames.resolve(base, entry);
    Path folder = wanted == null ? null : wanted.toAbsolutePath().getParent();
    if (wanted != null && folder != null && Files.isDirectory(folder) && Files.isReadable(folder)) {
      List<String> there =
          DeviceFileLoader.jsonFiles(folder, 1).stream()
              .map(p -> p.getFileName().toString())
              .toList();
      if (!there.isEmpty()) {
        return "in "
            + folder
            + ", "
            + SpellingSuggestions.hint(wanted.getFileName().toString(), there);
      }
    }
    return "check the path (a relative one starts at " + base.toAbsolutePath() + ")";
  }
}
