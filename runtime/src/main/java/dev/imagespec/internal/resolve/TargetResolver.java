package dev.imagespec.internal.resolve;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.fleet.TargetOptions;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.io.FolderProgress;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

  private final Path base;
  private final TargetList syntax;
  private final Supplier<List<Device>> localGpus;
  private final FolderProgress progress;
  private final Map<TargetList.Location, ResolvedTarget> files = new HashMap<>();
  private final Map<Device, ResolvedTarget> locals = new HashMap<>();
  private final Map<String, ResolvedTarget> chosenParts = new HashMap<>();
  private final Map<String, ResolvedTarget> resolved = new HashMap<>();

  /** What each file's target was handed out as, and the names that are in use. */
  private final Map<ResolvedTarget, ResolvedTarget> named = new HashMap<>();

  private final Set<String> names = new HashSet<>();

  /** Takes the folder of relative paths, and this machine's GPUs, best first. */
  public TargetResolver(Path base, Supplier<List<Device>> localGpus) {
    this(base, localGpus, FolderProgress.NONE);
  }

  public TargetResolver(Path base, Supplier<List<Device>> localGpus, FolderProgress progress) {
    this.base = base;
    this.syntax = new TargetList(base);
    this.localGpus = localGpus;
    this.progress = progress;
  }

  private static boolean isLocal(String entry) {
    return entry.equalsIgnoreCase(LOCAL)
        || entry.regionMatches(true, 0, LOCAL + "=", 0, LOCAL.length() + 1);
  }

  /** The distinct targets of some lists. No two have the same name. */
  public List<ResolvedTarget> resolveAll(List<String> lists) {
    List<String> entries = new ArrayList<>();
    for (String list : lists) {
      entries.addAll(syntax.split(list));
    }
    if (entries.size() > 1) {
      reserveSharedNames(entries);
    }
    Set<ResolvedTarget> targets = new LinkedHashSet<>();
    for (String entry : entries) {
      targets.add(resolve(entry));
    }
    return List.copyOf(targets);
  }

  /** Where two entries would have one name, no file keeps it: each is told by its path. */
  private void reserveSharedNames(List<String> entries) {
    Map<String, ResolvedTarget> first = new HashMap<>();
    for (String text : entries) {
      TargetList.Entry entry = syntax.entry(text);
      options(text, entry);
      ResolvedTarget target = whole(entry.target());
      if (!first.computeIfAbsent(target.name(), name -> target).equals(target)) {
        names.add(target.name());
      }
    }
  }

  public ResolvedTarget resolve(String text) {
    ResolvedTarget target = resolved.get(text);
    if (target == null) {
      TargetList.Entry entry = syntax.entry(text);
      TargetOptions options = options(text, entry);
      target = distinctlyNamed(whole(entry.target()), entry.target());
      if (options != null) {
        // Two spellings of the same options are one target.
        ResolvedTarget chosen = options.apply(target);
        target = chosenParts.computeIfAbsent(chosen.name(), name -> chosen);
      }
      resolved.put(text, target);
    }
    return target;
  }

  private @Nullable TargetOptions options(String text, TargetList.Entry entry) {
    if (entry.options() == null) {
      return null;
    }
    TargetOptions options = new TargetOptions(text, entry.options());
    String target = entry.target();
    TargetList.Location at = syntax.location(target);
    boolean one =
        isLocal(target)
            || (BuiltInTargets.has(target)
                ? !BuiltInTargets.hasMany(target.toLowerCase(Locale.ROOT))
                : at != null && !Files.isDirectory(at.path()));
    if (one) {
      throw options.error(
          "has options, which choose among the devices of a fleet, of "
              + BuiltInTargets.REFERENCE_GPUS
              + " or of a folder; "
              + WordLists.oneLine(target)
              + " is none of these");
    }
    return options;
  }

  /** The target of an entry without its options. */
  private ResolvedTarget whole(String target) {
    ResolvedTarget found = isLocal(target) ? local(target) : BuiltInTargets.find(target);
    return found == null ? file(target) : found;
  }

  private ResolvedTarget distinctlyNamed(ResolvedTarget target, String entry) {
    ResolvedTarget known = named.get(target);
    if (known == null) {
      known = target;
      if (!names.add(target.name()) && !BuiltInTargets.has(entry)) {
        String name = target.name() + " [" + WordLists.oneLine(entry) + "]";
        List<TargetDevice> members = target.members();
        if (members.size() == 1) {
          members = List.of(members.get(0).with(members.get(0).identity().named(name)));
        }
        known = new ResolvedTarget.Named(name, target.stableName(), members, 100);
      }
      named.put(target, known);
    }
    return known;
  }

  private ResolvedTarget local(String entry) {
    String part = entry.substring(Math.min(entry.length(), LOCAL.length() + 1)).strip();
    Device gpu = pick(localGpus.get(), part);
    return locals.computeIfAbsent(
        gpu, g -> new ResolvedTarget.Named(g.facts().name(), "the local GPU", List.of(g)));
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
        "no local GPU has '"
            + part
            + "' in its name; use a part of "
            + WordLists.join(names, "or"));
  }

  private ResolvedTarget file(String entry) {
    TargetList.Location at = syntax.location(entry);
    if (at != null) {
      return files.computeIfAbsent(
          new TargetList.Location(at.path().toAbsolutePath().normalize(), at.profile()),
          same -> load(at.path(), at.profile(), progress));
    }
    if (FileNames.isUnspellable(entry)) {
      throw new IllegalArgumentException(
          "the target file '"
              + entry
              + "' cannot be found, as the locale has no characters outside ASCII; check its name, or set LC_ALL=C.UTF-8");
    }
    if (entry.contains("/")
        || entry.contains("\\")
        || entry.toLowerCase(Locale.ROOT).contains(".json")) {
      throw new IllegalArgumentException(
          "the target file '" + entry + "' does not exist; " + whereToLook(entry));
    }
    List<String> known = new ArrayList<>(BuiltInTargets.names());
    known.add(LOCAL);
    throw new IllegalArgumentException(
        "unknown target '"
            + entry
            + "': it is neither built in nor a file; "
            + SpellingSuggestions.hint(entry, known));
  }

  private String whereToLook(String entry) {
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

  /** The target of a folder, or of a file and one of its profiles. */
  public static ResolvedTarget load(Path path, @Nullable String profile) {
    return load(path, profile, FolderProgress.NONE);
  }

  private static ResolvedTarget load(Path path, @Nullable String profile, FolderProgress progress) {
    String file = WordLists.oneLine(FileNames.readableName(path));
    if (Files.isDirectory(path) && profile == null) {
      List<TargetDevice> members = DeviceFileLoader.loadFolder(path, progress);
      return new ResolvedTarget.Named(
          file, "a folder of " + members.size() + " profile(s)", members, 100);
    }
    TargetDevice only = TargetDevice.of(DeviceFileLoader.load(path, profile));
    String name = only.identity().name();
    return new ResolvedTarget.Named(
        name, name, List.of(only.with(only.identity().from(file))), 100);
  }
}
