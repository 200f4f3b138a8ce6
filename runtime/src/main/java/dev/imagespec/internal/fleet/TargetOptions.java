package dev.imagespec.internal.fleet;

import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The options after a target's name, such as ":vulkan=1.3:share=99". */
public final class TargetOptions {
  private static final List<String> KEYS =
      List.of("vulkan", "extension", "name", "except", "share");

  private final String entry;
  private final Map<String, List<String>> values = new LinkedHashMap<>();
  private final StringBuilder spelled = new StringBuilder();

  /** Takes a whole entry, for messages, and what follows the colon after its target. */
  public TargetOptions(String entry, String options) {
    this.entry = WordLists.oneLine(entry);
    for (String option : options.split(":", -1)) {
      String[] sides = option.split("=", 2);
      String key = sides[0].strip().toLowerCase(Locale.ROOT);
      String value = sides.length == 1 ? "" : WordLists.oneLine(sides[1]);
      if (!KEYS.contains(key)) {
        throw error(
            (key.isEmpty()
                    ? "has a colon with no option after it"
                    : "has the unknown option '" + WordLists.oneLine(sides[0]) + "'")
                + "; the options are "
                + WordLists.and(KEYS));
      } else if (value.isEmpty()) {
        throw error("has no value for " + key + "; write it as " + example(key));
      } else if (values.containsKey(key) && (key.equals("vulkan") || key.equals("share"))) {
        throw error("has the option " + key + " twice; keep one");
      }
      values.computeIfAbsent(key, k -> new ArrayList<>()).add(value);
      spelled.append(':').append(key).append('=').append(value);
    }
    // A bad number is reported before thousands of files are read.
    all("vulkan").forEach(this::version);
    all("share").forEach(this::share);
  }

  /** Whether a text begins as an option does, so that what precedes it is a target. */
  public static boolean startsOption(String text) {
    return text.matches("(?s)\\s*[A-Za-z]\\w*\\s*(=.*|:.*)?");
  }

  private static String example(String key) {
    return switch (key) {
      case "vulkan" -> "vulkan=1.3";
      case "extension" -> "extension=VK_KHR_dynamic_rendering";
      case "share" -> "share=99.5";
      default -> key + "=adreno";
    };
  }

  private List<String> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  private int version(String value) {
    if (!value.matches("1\\.\\d(\\.0)?")) {
      throw error("has vulkan=" + value + ", which is no version such as " + example("vulkan"));
    }
    return value.charAt(2) - '0';
  }

  private double share(String value) {
    double share =
        value.matches("\\d{1,3}(\\.\\d+)? ?%?") ? Double.parseDouble(value.replace("%", "")) : 0;
    if (share <= 0 || share > 100) {
      throw error(
          "has share="
              + value
              + ", which is no percentage above 0 and up to 100, such as "
              + example("share"));
    }
    return share;
  }

  /** The part of a target that the filters leave, with its share. */
  public ResolvedTarget apply(ResolvedTarget target) {
    List<TargetDevice> left = target.members();
    for (String version : all("vulkan")) {
      int wanted = version(version);
      left = keep(left, m -> m.device().facts().apiVersion() >= wanted, "has Vulkan " + version);
    }
    for (String typed : all("extension")) {
      String extension = extension(typed, target);
      left = keep(left, m -> mayHave(m, extension), "has " + extension);
    }
    if (!all("name").isEmpty()) {
      List<String> parts = folded("name");
      left = keep(left, m -> isNamed(m, parts), "has " + quoted("name") + " in its name");
    }
    if (!all("except").isEmpty()) {
      List<String> parts = folded("except");
      left = keep(left, m -> !isNamed(m, parts), "is without " + quoted("except") + " in its name");
    }
    double share = all("share").isEmpty() ? 100 : share(all("share").get(0));
    return new ResolvedTarget.Named(
        target.name() + spelled, target.stableName() + spelled, left, share);
  }

  private List<TargetDevice> keep(
      List<TargetDevice> members, Predicate<TargetDevice> wanted, String what) {
    List<TargetDevice> kept = members.stream().filter(wanted).toList();
    if (kept.isEmpty()) {
      throw error(
          "leaves no device: none of "
              + members.size()
              + " "
              + what
              + "; imagespec targets lists a target's devices");
    }
    return kept;
  }

  /** The extension as the devices spell it. One that none of them lists is most likely a typo. */
  private String extension(String typed, ResolvedTarget target) {
    for (TargetDevice member : target.members()) {
      if (member.extensions().contains(typed)) {
        return typed;
      }
    }
    Set<String> listed = new TreeSet<>();
    target.members().forEach(member -> listed.addAll(member.extensions()));
    listed.remove(TargetDevice.UNLISTED);
    for (String name : listed) {
      if (name.equalsIgnoreCase(typed)) {
        return name;
      }
    }
    throw error(
        "leaves no device: none lists the device extension "
            + typed
            + (listed.isEmpty() ? "" : "; " + SpellingSuggestions.hint(typed, listed)));
  }

  /** An early capture lists only some extensions. It stays, which proves more. */
  private static boolean mayHave(TargetDevice member, String extension) {
    return member.extensions().contains(extension)
        || member.extensions().contains(TargetDevice.UNLISTED);
  }

  private List<String> folded(String key) {
    return all(key).stream().map(TargetOptions::fold).toList();
  }

  private static String fold(String name) {
    return GpuHardware.plain(name).toLowerCase(Locale.ROOT);
  }

  private static boolean isNamed(TargetDevice member, List<String> parts) {
    return parts.stream().anyMatch(fold(member.identity().product())::contains);
  }

  private String quoted(String key) {
    return WordLists.join(all(key).stream().map(part -> "'" + part + "'").toList(), "or");
  }

  public IllegalArgumentException error(String cause) {
    return new IllegalArgumentException("the target '" + entry + "' " + cause);
  }
}
