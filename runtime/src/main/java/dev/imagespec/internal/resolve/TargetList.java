package dev.imagespec.internal.resolve;

import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.profile.BuiltInTargets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The syntax of a list of targets. Commas separate its entries, and colons their options. A path
 * may contain both characters, so where a text is ambiguous, the files that exist decide.
 */
final class TargetList {
  /** One entry of the list: its target, and the text of its options or null if it has none. */
  record Entry(String target, @Nullable String options) {}

  /** A file or folder that exists, and the name after "#" that chooses one of its profiles. */
  record Location(Path path, @Nullable String profile) {}

  /** The most comma-separated pieces that are tried as one path. It bounds the look-ups on disk. */
  private static final int MOST_PIECES = 16;

  private final Path base;

  TargetList(Path base) {
    this.base = base;
  }

  /** Splits a list at the commas that are not part of a path. vulkaninfo's file names have some. */
  List<String> split(String list) {
    List<String> pieces = List.of(list.split(",", -1));
    Set<String> entries = new LinkedHashSet<>();
    for (int start = 0, end; start < pieces.size(); start = end) {
      end = entryEnd(pieces, start);
      // "share=99,5" stays whole, to be refused as a share and not as a target "5".
      if (end < pieces.size()
          && pieces.get(end - 1).matches("(?is).*:\\s*(share|vulkan)\\s*=\\s*\\d+")
          && pieces.get(end).matches("(?s)\\d+%?(:.*)?")
          && location(pieces.get(end)) == null) {
        end++;
      }
      entries.add(String.join(",", pieces.subList(start, end)).strip());
    }
    entries.remove("");
    if (entries.isEmpty()) {
      throw new IllegalArgumentException(
          "the list of targets is empty; name one, such as " + BuiltInTargets.DEFAULT);
    }
    return List.copyOf(entries);
  }

  /** Returns the index after the last piece of the entry that begins at {@code start}. */
  private int entryEnd(List<String> pieces, int start) {
    int last = Math.min(pieces.size(), start + MOST_PIECES);
    for (int end = last; end > start + 1; end--) {
      Entry entry = entry(String.join(",", pieces.subList(start, end)).strip());
      String options = entry.options();
      if ((options == null || !options.contains(",")) && location(entry.target()) != null) {
        return end;
      }
    }
    // No such file exists. A comma inside brackets still belongs to the name that the error quotes.
    int open = 0;
    for (int end = start + 1; end <= last; end++) {
      String piece = pieces.get(end - 1);
      open += piece.replace(")", "").length() - piece.replace("(", "").length();
      if (open <= 0) {
        return end;
      }
    }
    return start + 1;
  }

  /** Splits an entry after the longest target that exists, or else before its first option. */
  Entry entry(String text) {
    if (text.indexOf(':') < 0 || exists(text)) {
      return new Entry(text, null);
    }
    int firstOption = -1;
    for (int colon = text.lastIndexOf(':'); colon > 0; colon = text.lastIndexOf(':', colon - 1)) {
      String target = text.substring(0, colon).strip();
      String options = text.substring(colon + 1);
      // "C:\gpus" and "C:gpus" begin with a drive, even beside a folder named C.
      boolean drive = colon == 1 && !options.contains("=");
      if (!drive && (BuiltInTargets.has(target) || exists(target))) {
        return new Entry(target, options);
      }
      firstOption = !drive && TargetOptions.startsOption(options) ? colon : firstOption;
    }
    return firstOption < 0
        ? new Entry(text, null)
        : new Entry(text.substring(0, firstOption).strip(), text.substring(firstOption + 1));
  }

  private boolean exists(String text) {
    Location at = location(text);
    return at != null && (at.profile() == null || !at.profile().contains("="));
  }

  /** Returns the file or folder that "PATH" or "PATH#PROFILE" names, or null if there is none. */
  @Nullable Location location(String target) {
    Path whole = FileNames.resolve(base, target);
    if (whole != null && Files.exists(whole)) {
      return new Location(whole, null);
    }
    int hash = target.lastIndexOf('#');
    Path file =
        hash <= 0 || target.indexOf(',', hash) >= 0
            ? null
            : FileNames.resolve(base, target.substring(0, hash));
    return file != null && Files.exists(file)
        ? new Location(file, target.substring(hash + 1).strip())
        : null;
  }
}
