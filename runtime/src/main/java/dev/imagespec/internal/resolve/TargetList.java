package dev.imagespec.internal.resolve;

import dev.imagespec.internal.fleet.TargetOptions;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.profile.BuiltInTargets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The syntax of a list of targets. Commas part its entries and colons their options, but a path may
 * hold both, so what exists on disk decides.
 */
final class TargetList {
  /** An entry: its target, and what follows the colon after that, if there is one. */
  record Entry(String target, @Nullable String options) {}

  /** A file or folder that exists, and the chosen profile. */
  record Location(Path path, @Nullable String profile) {}

  /** No file name has more commas than this. */
  private static final int MOST_PIECES = 16;

  private final Path base;

  TargetList(Path base) {
    this.base = base;
  }

  /** Splits "a,b" at those commas that are not part of a name, as in vulkaninfo's file names. */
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

  private int entryEnd(List<String> pieces, int start) {
    int last = Math.min(pieces.size(), start + MOST_PIECES);
    for (int end = last; end > start + 1; end--) {
      Entry entry = entry(String.join(",", pieces.subList(start, end)).strip());
      String options = entry.options();
      if ((options == null || !options.contains(",")) && location(entry.target()) != null) {
        return end;
      }
    }
    // Not a file that exists: a comma inside brackets still belongs to the name.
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

  /** Parts an entry after the longest target that exists, or else before its first option. */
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
