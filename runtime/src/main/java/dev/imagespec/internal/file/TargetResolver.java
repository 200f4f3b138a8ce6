package dev.imagespec.internal.file;

import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.text.Nearest;
import dev.imagespec.internal.text.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the entries of a target list into targets. Bad ones throw IllegalArgumentException. */
public final class TargetResolver {
  private static final String LOCAL = "local";

  /** No file name has more commas than this. */
  private static final int MOST_PIECES = 16;

  private final Path base;
  private final Supplier<List<Device>> localGpus;
  private final Map<String, Devices> resolved = new HashMap<>();

  /** Takes the folder of relative paths, and this machine's GPUs, best first. */
  public TargetResolver(Path base, Supplier<List<Device>> localGpus) {
    this.base = base;
    this.localGpus = localGpus;
  }

  private static boolean isLocal(String entry) {
    return entry.equalsIgnoreCase(LOCAL)
        || entry.regionMatches(true, 0, LOCAL + "=", 0, LOCAL.length() + 1);
  }

  /** Splits "a,b" at those commas that are not part of a name, as in vulkaninfo's file names. */
  private List<String> split(String list) {
    List<String> pieces = List.of(list.split(",", -1));
    Set<String> entries = new LinkedHashSet<>();
    for (int start = 0, end; start < pieces.size(); start = end) {
      end = entryEnd(pieces, start);
      entries.add(String.join(",", pieces.subList(start, end)).strip());
    }
    entries.remove("");
    if (entries.isEmpty()) {
      throw new IllegalArgumentException(
          "the list of targets is empty; name one, such as " + BuiltIns.DEFAULT);
    }
    return List.copyOf(entries);
  }

  private int entryEnd(List<String> pieces, int start) {
    int last = Math.min(pieces.size(), start + MOST_PIECES);
    for (int end = last; end > start + 1; end--) {
      if (location(String.join(",", pieces.subList(start, end)).strip()) != null) {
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

  /** The distinct targets of some lists. */
  public List<Devices> resolveAll(List<String> lists) {
    List<Devices> targets = new ArrayList<>();
    for (String list : lists) {
      for (String entry : split(list)) {
        Devices target = resolve(entry);
        if (!targets.contains(target)) {
          targets.add(target);
        }
      }
    }
    return targets;
  }

  public Devices resolve(String entry) {
    Devices target = resolved.get(entry);
    if (target == null) {
      target = isLocal(entry) ? local(entry) : BuiltIns.find(entry);
      target = target == null ? file(entry) : target;
      resolved.put(entry, target);
    }
    return target;
  }

  private Devices local(String entry) {
    String part = entry.substring(Math.min(entry.length(), LOCAL.length() + 1)).strip();
    Device gpu = pick(localGpus.get(), part);
    return new Devices.Named(gpu.facts().name(), "the local GPU", List.of(gpu));
  }

  /** The first GPU whose name has a part, in any letter case. */
  public static <D extends Device> D pick(List<D> gpus, String part) {
    for (D gpu : gpus) {
      if (gpu.facts().name().toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT))) {
        return gpu;
      }
    }
    List<String> names = gpus.stream().map(gpu -> "'" + gpu.facts().name() + "'").toList();
    throw new IllegalArgumentException(
        "no local GPU has '" + part + "' in its name; use a part of " + Words.join(names, "or"));
  }

  private record Location(Path path, @Nullable String profile) {}

  private Devices file(String entry) {
    Location at = location(entry);
    if (at != null) {
      return load(at.path(), at.profile());
    }
    if (entry.contains("/")
        || entry.contains("\\")
        || entry.toLowerCase(Locale.ROOT).contains(".json")) {
      throw new IllegalArgumentException(
          "the target file '" + entry + "' does not exist; " + whereToLook(entry));
    }
    List<String> known = new ArrayList<>(BuiltIns.names());
    known.add(LOCAL);
    throw new IllegalArgumentException(
        "unknown target '"
            + entry
            + "': it is neither built in nor a file; "
            + Nearest.hint(entry, known));
  }

  private String whereToLook(String entry) {
    Path wanted = path(entry);
    Path folder = wanted == null ? null : wanted.toAbsolutePath().getParent();
    if (wanted != null && folder != null && Files.isDirectory(folder) && Files.isReadable(folder)) {
      List<String> there =
          ProfileFiles.jsonFiles(folder, 1).stream().map(p -> p.getFileName().toString()).toList();
      if (!there.isEmpty()) {
        return "in " + folder + ", " + Nearest.hint(wanted.getFileName().toString(), there);
      }
    }
    return "check the path (a relative one starts at " + base.toAbsolutePath() + ")";
  }

  /** The target of a folder, or of a file and one of its profiles. */
  public static Devices load(Path path, @Nullable String profile) {
    if (Files.isDirectory(path) && profile == null) {
      List<Device> devices = ProfileFiles.loadFolder(path);
      String name = Words.oneLine(String.valueOf(path.toAbsolutePath().normalize().getFileName()));
      return new Devices.Named(name, "a folder of " + devices.size() + " profile(s)", devices);
    }
    return Devices.of(ProfileFiles.load(path, profile));
  }

  private @Nullable Location location(String entry) {
    Path whole = path(entry);
    if (whole != null && Files.exists(whole)) {
      return new Location(whole, null);
    }
    int hash = entry.lastIndexOf('#');
    Path file = hash <= 0 || entry.indexOf(',', hash) >= 0 ? null : path(entry.substring(0, hash));
    return file != null && Files.exists(file)
        ? new Location(file, entry.substring(hash + 1).strip())
        : null;
  }

  private @Nullable Path path(String text) {
    try {
      return base.resolve(text);
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }
}
