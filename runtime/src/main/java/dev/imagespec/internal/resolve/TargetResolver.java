package dev.imagespec.internal.resolve;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.io.FolderProgress;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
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

/**
 * Turns the entries of a target list into targets. Each file is read once, however often it is
 * named. A bad entry is an {@link IllegalArgumentException} whose message is meant for the user.
 */
public final class TargetResolver {
  static final String LOCAL = "local";

  private final Path base;
  private final TargetList syntax;
  private final Supplier<List<Device>> localGpus;
  private final FolderProgress progress;
  private final Map<TargetList.Location, ResolvedTarget> byLocation = new HashMap<>();
  private final Map<Device, ResolvedTarget> byLocalGpu = new HashMap<>();
  private final Map<String, ResolvedTarget> byNameWithOptions = new HashMap<>();
  private final Map<String, ResolvedTarget> byEntry = new HashMap<>();

  /** Each target as it was loaded, mapped to the same target under a name that no other has. */
  private final Map<ResolvedTarget, ResolvedTarget> distinctlyNamed = new HashMap<>();

  private final Set<String> namesInUse = new HashSet<>();
  private final Set<String> pendingNotes = new LinkedHashSet<>();

  /**
   * Creates a resolver.
   *
   * @param base the folder at which relative paths start
   * @param localGpus gives this machine's GPUs, best first; it is called only for {@code local}
   */
  public TargetResolver(Path base, Supplier<List<Device>> localGpus) {
    this(base, localGpus, FolderProgress.NONE);
  }

  public TargetResolver(Path base, Supplier<List<Device>> localGpus, FolderProgress progress) {
    this.base = base;
    this.syntax = new TargetList(base);
    this.localGpus = localGpus;
    this.progress = progress;
  }

  /** Returns the distinct targets of some comma-separated lists. No two have the same name. */
  public List<ResolvedTarget> resolveAll(List<String> lists) {
    List<String> entries = new ArrayList<>();
    for (String list : lists) {
      entries.addAll(syntax.split(list));
    }
    if (entries.size() > 1) {
      refuseOptionsAfterCommas(entries);
      reserveSharedNames(entries);
    }
    Set<ResolvedTarget> targets = new LinkedHashSet<>();
    for (String entry : entries) {
      targets.add(resolve(entry));
    }
    return List.copyOf(targets);
  }

  /** Returns the target of one entry, with its options applied. */
  public ResolvedTarget resolve(String text) {
    ResolvedTarget target = byEntry.get(text);
    if (target == null) {
      TargetList.Entry entry = syntax.entry(text);
      TargetOptions options = parseOptions(text, entry);
      target = nameDistinctly(find(entry.target()), entry.target());
      if (options != null) {
        // Two spellings of the same options give one target.
        ResolvedTarget selected = DeviceSelection.apply(target, options, pendingNotes::add);
        target = byNameWithOptions.computeIfAbsent(selected.name(), name -> selected);
      }
      byEntry.put(text, target);
    }
    return target;
  }

  /** Returns the text that named a target of this resolver, without its options. */
  public String sourceOf(ResolvedTarget target) {
    return byEntry.entrySet().stream()
        .filter(entry -> entry.getValue().equals(target))
        .map(entry -> syntax.entry(entry.getKey()).target())
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns the notes on the entries resolved since the last call, for a front end to print. A note
   * is about an option that is valid but was probably meant otherwise, such as {@code share=0.99}.
   */
  public List<String> takeNotes() {
    List<String> notes = List.copyOf(pendingNotes);
    pendingNotes.clear();
    return notes;
  }

  private void refuseOptionsAfterCommas(List<String> entries) {
    for (int i = 1; i < entries.size(); i++) {
      String entry = entries.get(i);
      if (UnknownTargetErrors.isOption(entry)
          && syntax.location(syntax.entry(entry).target()) == null) {
        throw UnknownTargetErrors.optionAfterComma(entries.get(i - 1), entry);
      }
    }
  }

  /**
   * Marks as used each name that two entries would share. Both then get their path added, rather
   * than only the second.
   */
  private void reserveSharedNames(List<String> entries) {
    Map<String, ResolvedTarget> firstByName = new HashMap<>();
    for (String text : entries) {
      TargetList.Entry entry = syntax.entry(text);
      parseOptions(text, entry);
      ResolvedTarget target = find(entry.target());
      if (!firstByName.computeIfAbsent(target.name(), name -> target).equals(target)) {
        namesInUse.add(target.name());
      }
    }
  }

  /**
   * Returns an entry's options, or null if it has none. Only a target of many devices takes any.
   */
  private @Nullable TargetOptions parseOptions(String text, TargetList.Entry entry) {
    if (entry.options() == null) {
      return null;
    }
    TargetOptions options = new TargetOptions(text, entry.options());
    String target = entry.target();
    TargetList.Location location = syntax.location(target);
    boolean singleDevice =
        isLocal(target)
            || (BuiltInTargets.has(target)
                ? !BuiltInTargets.isDeviceList(target.toLowerCase(Locale.ROOT))
                : location != null && !Files.isDirectory(location.path()));
    if (singleDevice) {
      throw options.error(
          "has options, which choose among the devices of a fleet, of "
              + BuiltInTargets.REFERENCE_GPUS
              + " or of a folder; "
              + WordLists.oneLine(target)
              + " is none of these");
    }
    return options;
  }

  /** Returns the target that an entry names before its options. */
  private ResolvedTarget find(String target) {
    ResolvedTarget found = isLocal(target) ? findLocal(target) : BuiltInTargets.find(target);
    return found == null ? findFile(target) : found;
  }

  /** Adds the entry to the name of a file's target if another target has that name already. */
  private ResolvedTarget nameDistinctly(ResolvedTarget target, String entry) {
    ResolvedTarget named = distinctlyNamed.get(target);
    if (named == null) {
      named = target;
      if (!namesInUse.add(target.name()) && !BuiltInTargets.has(entry)) {
        String name = target.name() + " [" + WordLists.oneLine(entry) + "]";
        List<TargetDevice> members = target.members();
        if (members.size() == 1) {
          members = List.of(members.get(0).with(members.get(0).identity().named(name)));
        }
        named = new ResolvedTarget.Named(name, target.stableName(), members, 100);
      }
      distinctlyNamed.put(target, named);
    }
    return named;
  }

  private static boolean isLocal(String entry) {
    return entry.equalsIgnoreCase(LOCAL)
        || entry.regionMatches(true, 0, LOCAL + "=", 0, LOCAL.length() + 1);
  }

  private ResolvedTarget findLocal(String entry) {
    String partOfName = entry.substring(Math.min(entry.length(), LOCAL.length() + 1)).strip();
    return byLocalGpu.computeIfAbsent(
        pick(localGpus.get(), partOfName),
        gpu -> new ResolvedTarget.Named(gpu.facts().name(), "the local GPU", List.of(gpu)));
  }

  /** Returns the first GPU whose name contains a text, in any letter case. */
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

  private ResolvedTarget findFile(String entry) {
    TargetList.Location location = syntax.location(entry);
    if (location == null) {
      throw UnknownTargetErrors.notFound(entry, base);
    }
    return byLocation.computeIfAbsent(
        new TargetList.Location(location.path().toAbsolutePath().normalize(), location.profile()),
        unseen -> load(location.path(), location.profile(), progress));
  }

  /** Returns the target of a folder, of a file, or of one of a file's profiles. */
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
