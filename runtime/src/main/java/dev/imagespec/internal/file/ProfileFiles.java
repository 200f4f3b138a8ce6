package dev.imagespec.internal.file;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.profile.Guarantees;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.registry.Origin;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.Nearest;
import dev.imagespec.internal.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns profile files, device reports and captures into devices. */
public final class ProfileFiles {
  /** The format features that every exporter knows. Any other is known where a report shows it. */
  private static final long BASIC_FEATURES =
      Masks.TRANSFER_FEATURES
          | Masks.ATTACHMENT_FEATURES
          | VulkanBit.toVk(
              FormatFeature.SAMPLED_IMAGE,
              FormatFeature.STORAGE_IMAGE,
              FormatFeature.STORAGE_IMAGE_ATOMIC,
              FormatFeature.COLOR_ATTACHMENT_BLEND,
              FormatFeature.BLIT_SRC,
              FormatFeature.BLIT_DST,
              FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);

  private static final Pattern LABEL = Pattern.compile("(.+?) (driver \\S+)(?: on (\\S+).*)?");

  private ProfileFiles() {}

  /** The chosen profile of a file, or its only one. */
  public static Device load(Path path, @Nullable String profile) {
    ProfileFile file = ProfileFile.read(path);
    List<String> names = file.profiles.values().stream().map(e -> e.name).limit(100).toList();
    if (profile == null && names.size() > 1) {
      throw new IllegalArgumentException(
          path
              + " holds several profiles; choose one with "
              + path.getFileName()
              + "#NAME, where NAME is "
              + Words.join(names, "or"));
    }
    ProfileFile.Entry entry =
        profile == null ? file.profiles.values().iterator().next() : file.profiles.get(profile);
    if (entry == null) {
      throw new IllegalArgumentException(
          path
              + " has no profile '"
              + profile
              + "'; "
              + Nearest.hint(requireNonNull(profile), names));
    }
    return device(file, entry);
  }

  /** Every profile of every JSON file in and below a folder. */
  static List<Device> loadFolder(Path folder) {
    List<Device> devices = new ArrayList<>();
    for (Path path : jsonFiles(folder, Integer.MAX_VALUE)) {
      ProfileFile file = ProfileFile.read(path);
      file.profiles.values().forEach(entry -> devices.add(device(file, entry)));
    }
    if (devices.isEmpty()) {
      throw new IllegalArgumentException(
          folder + " holds no .json file; put profiles or captures there");
    }
    return List.copyOf(devices);
  }

  /** What each profile of a file states, before any guarantee is added. */
  public static List<Draft> stated(Path path) {
    ProfileFile file = ProfileFile.read(path);
    return file.profiles.values().stream().map(entry -> stated(file, entry)).toList();
  }

  /** Hidden files, such as the "._" twins that macOS leaves, are nobody's profiles. */
  public static List<Path> jsonFiles(Path folder, int depth) {
    try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(p -> p.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
          .filter(p -> !Files.isDirectory(p) && !p.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(folder + " cannot be listed: " + e.getMessage(), e);
    }
  }

  private static Device device(ProfileFile file, ProfileFile.Entry entry) {
    Draft draft = stated(file, entry);
    Recording recording = file.recording;
    if (recording != null) {
      if (draft.kind != Draft.Kind.DEVICE
          || !draft.limits.containsKey(Limit.DIMENSION_2D)
          || !recording.formats().keySet().containsAll(draft.optimal.keySet())) {
        throw JsonInput.error(
            file.path,
            entry.line,
            "the capture is damaged: the GPU's limits, formats or answers are missing; capture the GPU again");
      }
      draft.knownFormatFeatures = recording.knownFormatFeatures();
      draft.unknownFormats.removeAll(recording.formats().keySet());
      return new CaptureDevice(Guarantees.complete(draft), recording);
    }
    // The built-in table knows a baseline's devices: their portability features and oldest version.
    Draft builtIn = draft.kind == Draft.Kind.BARE_FLOOR ? BuiltIns.stated(entry.name) : null;
    if (builtIn != null) {
      draft.featuresOn |= builtIn.featuresOn & Guarantees.PORTABILITY_FEATURES & ~draft.featuresOff;
      draft.apiVersion = Math.min(draft.apiVersion, builtIn.apiVersion);
    }
    return ProfileDevice.of(draft);
  }

  private static Draft stated(ProfileFile file, ProfileFile.Entry entry) {
    Draft draft = Requirements.gather(file, entry);
    draft.name = entry.name.isEmpty() ? "unnamed profile" : entry.name;
    List<Capability> own =
        entry.capabilities.stream()
            .filter(c -> c.size() == 1)
            .map(c -> requireNonNull(file.capabilities.get(c.get(0))))
            .toList();
    boolean report =
        entry.description.startsWith("exported from")
            || own.stream().anyMatch(c -> c.identifiesDevice);
    if (report && !draft.optimal.isEmpty()) {
      describeDevice(draft, entry, own);
      return draft;
    }
    if (report || (draft.featuresOff & Guarantees.PORTABILITY_FEATURES) != 0) {
      draft.kind = Draft.Kind.BARE_FLOOR;
    }
    draft.limits.remove(Limit.DENSITY_TEXEL_WIDTH);
    draft.limits.remove(Limit.DENSITY_TEXEL_HEIGHT);
    return draft;
  }

  private static void describeDevice(Draft draft, ProfileFile.Entry entry, List<Capability> own) {
    draft.kind = Draft.Kind.DEVICE;
    draft.knownFormatFeatures = BASIC_FEATURES;
    // An exporter that lists one format of an extension knows them all. All know 1.1 and PVRTC.
    Set<Origin> covered = new HashSet<>();
    for (Format format :
        List.of(Format.R8_UNORM, Format.G8_B8R8_2PLANE_420_UNORM, Format.PVRTC1_2BPP_UNORM_BLOCK)) {
      covered.add(Registry.origin(format.vkName()));
    }
    draft.optimal.forEach(
        (format, bits) -> {
          draft.knownFormatFeatures |= bits | draft.linear.getOrDefault(format, 0L);
          covered.add(Registry.origin(format.vkName()));
        });
    for (Format format : Format.values()) {
      Origin origin = Registry.origin(format.vkName());
      if (!covered.contains(origin) && origin.isIn(draft.apiVersion, draft.extensions)) {
        draft.unknownFormats.add(format);
      }
    }
    for (Capability capability : own) {
      draft.limit(Limit.QUEUE_FAMILIES, capability.queueFamilies);
      draft.name = capability.deviceName.isEmpty() ? draft.name : capability.deviceName;
    }
    Matcher label = LABEL.matcher(entry.label);
    if (label.matches()) {
      String name = label.group(1).replaceAll("(?i) ?\\((R|TM)\\)", "");
      draft.name =
          label.group(3) == null ? label.group(1) : name + " (" + system(label.group(3)) + ")";
      draft.detail = label.group(2);
    }
  }

  /** gpuinfo.org names a Linux system by its distribution. */
  private static String system(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "windows" -> "Windows";
      case "osx", "macos" -> "macOS";
      case "android" -> "Android";
      case "ios" -> "iOS";
      case "freebsd" -> "FreeBSD";
      default -> "Linux";
    };
  }
}
