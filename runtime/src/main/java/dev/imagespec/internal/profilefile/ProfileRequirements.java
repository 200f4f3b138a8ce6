package dev.imagespec.internal.profilefile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers everything that a profile guarantees: its own capability blocks, and those of the
 * profiles that it requires. Where it lists alternative blocks, only what they all state is
 * guaranteed.
 */
final class ProfileRequirements {
  /**
   * A profile in the current chain of requirements, with those of its own that are still to visit.
   */
  private record Step(ProfileFile file, ProfileFile.Entry entry, Iterator<String> pending) {
    Step(ProfileFile file, ProfileFile.Entry entry) {
      this(file, entry, entry.requires.iterator());
    }
  }

  private final ProfileFile root;
  private final DeviceFactsBuilder facts = new DeviceFactsBuilder();
  private final Set<Format> listedFormats = EnumSet.noneOf(Format.class);
  private final Deque<Step> path = new ArrayDeque<>();
  private final Set<String> onPath = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> done = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private @Nullable Map<String, ProfileFile> neighbours;

  private ProfileRequirements(ProfileFile root) {
    this.root = root;
  }

  static DeviceFactsBuilder gather(ProfileFile file, ProfileFile.Entry entry) {
    ProfileRequirements all = new ProfileRequirements(file);
    all.enter(file, entry);
    // This is a loop because a chain of requirements can be long enough to overflow the stack.
    while (!all.path.isEmpty()) {
      Step step = all.path.getLast();
      if (step.pending().hasNext()) {
        all.require(step, step.pending().next());
      } else {
        all.onPath.remove(all.path.removeLast().entry().name);
      }
    }
    if (all.isMergedFromDevices()) {
      all.facts.kind = DeviceFactsBuilder.Kind.PORTABILITY_PROFILE;
    }
    return all.facts;
  }

  private void require(Step from, String name) {
    if (onPath.contains(name)) {
      String cycle =
          path.stream()
              .map(s -> s.entry().name)
              .dropWhile(n -> !n.equalsIgnoreCase(name))
              .limit(20)
              .collect(Collectors.joining(" -> "));
      throw error(
          from,
          "required profiles form a cycle: "
              + cycle
              + " -> "
              + WordLists.oneLine(name)
              + "; remove one of these requirements");
    }
    if (!done.add(name)) {
      return;
    }
    ProfileFile owner =
        from.file().profiles.containsKey(name)
            ? from.file()
            : root.profiles.containsKey(name) ? root : neighbours().get(name);
    if (owner != null) {
      enter(owner, requireNonNull(owner.profiles.get(name)));
      return;
    }
    DeviceFactsBuilder builtIn = BuiltInTargets.stated(name);
    if (builtIn == null) {
      throw error(
          from,
          from.entry().name
              + " requires the profile "
              + WordLists.oneLine(name)
              + ", which is not in this file, in a file beside it or built in; "
              + SpellingSuggestions.hint(name, BuiltInTargets.names()));
    }
    facts.add(builtIn);
    facts.apiVersion = Math.max(facts.apiVersion, builtIn.apiVersion);
    facts.kind =
        builtIn.kind == DeviceFactsBuilder.Kind.PORTABILITY_PROFILE ? builtIn.kind : facts.kind;
  }

  private void enter(ProfileFile file, ProfileFile.Entry entry) {
    Step step = new Step(file, entry);
    path.addLast(step);
    onPath.add(entry.name);
    facts.apiVersion = Math.max(facts.apiVersion, entry.apiVersion);
    for (List<String> alternatives : entry.capabilities) {
      DeviceFactsBuilder shared = new DeviceFactsBuilder();
      for (int i = 0; i < alternatives.size(); i++) {
        CapabilityBlock capability = file.capabilities.get(alternatives.get(i));
        if (capability == null) {
          throw error(
              step,
              entry.name
                  + " uses the capability \""
                  + WordLists.oneLine(alternatives.get(i))
                  + "\", which the file does not define");
        }
        if (capability.stated.extensions.contains(DeviceFacts.PORTABILITY)) {
          facts.kind = DeviceFactsBuilder.Kind.PORTABILITY_PROFILE;
        }
        if (i == 0) {
          shared.add(capability.stated);
        } else {
          shared.retain(capability.stated);
        }
      }
      facts.add(shared);
      listedFormats.addAll(shared.optimal.keySet());
    }
  }

  /**
   * Whether the profile seems to be the intersection of some devices' reports, as the desktop
   * baselines are. Those devices may include MoltenVK, which is not conformant, so the
   * specification's guarantees must not be added to such a profile.
   *
   * <p>A file does not say how it was made. But an author has no need to repeat the formats that
   * the specification demands, so a profile that lists most of them is taken as merged. A profile
   * that needs Android cannot include MoltenVK.
   */
  private boolean isMergedFromDevices() {
    if (listedFormats.isEmpty() || needsAndroid()) {
      return false;
    }
    DeviceFacts minimums =
        requireNonNull(BuiltInTargets.find("vulkan-1.0")).devices().get(0).facts();
    List<Format> mandatory =
        Arrays.stream(Format.values())
            .filter(format -> minimums.features(format, ImageTiling.OPTIMAL) != 0)
            .toList();
    return mandatory.stream().filter(listedFormats::contains).count() > mandatory.size() / 2;
  }

  private boolean needsAndroid() {
    return Stream.concat(facts.extensions.stream(), facts.otherExtensions.stream())
        .anyMatch(name -> name.startsWith("VK_ANDROID_") || name.equals("VK_KHR_android_surface"));
  }

  private static IllegalArgumentException error(Step at, String cause) {
    return JsonInput.error(at.file().path, at.entry().line, cause);
  }

  /** Returns the files in the root file's folder, by the names of the profiles that they define. */
  private Map<String, ProfileFile> neighbours() {
    Map<String, ProfileFile> found = neighbours;
    if (found == null) {
      found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (Path other :
          DeviceFileLoader.jsonFiles(requireNonNull(root.path.toAbsolutePath().getParent()), 1)) {
        ProfileFile file = readIfProfile(other);
        if (file != null) {
          for (String name : file.profiles.keySet()) {
            found.putIfAbsent(name, file);
          }
        }
      }
      neighbours = found;
    }
    return found;
  }

  /**
   * The user did not name this file, so it may contain any JSON, and an error in it is ignored. If
   * the required profile is then found nowhere, that is reported.
   */
  private static @Nullable ProfileFile readIfProfile(Path file) {
    try {
      return ProfileFile.read(file);
    } catch (IllegalArgumentException notAProfile) {
      return null;
    }
  }
}
