package dev.imagespec.internal.profilefile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.capability.DevicePropertiesReader;
import dev.imagespec.internal.capture.CaptureDevice;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFaultDetector;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.fleet.TargetDeviceCollector;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.io.FolderProgress;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.profile.SpecificationGuarantees;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns profile files, device reports and captures into devices. */
public final class DeviceFileLoader {
  /** The format features that every exporter knows. Any other is known where a report shows it. */
  private static final long BASIC_FEATURES =
      BitMasks.TRANSFER_FEATURES
          | BitMasks.ATTACHMENT_FEATURES
          | VulkanBit.toVk(
              FormatFeature.SAMPLED_IMAGE,
              FormatFeature.STORAGE_IMAGE,
              FormatFeature.STORAGE_IMAGE_ATOMIC,
              FormatFeature.COLOR_ATTACHMENT_BLEND,
              FormatFeature.BLIT_SRC,
              FormatFeature.BLIT_DST,
              FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);

  private static final Pattern REPORT_NUMBER = Pattern.compile("\\d{1,9}(?!\\d)");
  private static final Pattern LABEL = Pattern.compile("(.+?) driver (\\S+)(?: on (\\S+).*)?");

  /** In a folder, each profile of a file is a device of its own. */
  private static final int MAX_PROFILES_IN_FOLDER_FILE = 1_000;

  private DeviceFileLoader() {}

  /** The chosen profile of a file, or its only one. */
  public static Device load(Path path, @Nullable String profile) {
    ProfileFile file = ProfileFile.read(path);
    if (file.report != null && profile == null) {
      return ProfileDevice.fromStated(file.report);
    } else if (file.report != null) {
      throw new IllegalArgumentException(
          path + " is the report of one device and has no profiles; leave out #" + profile);
    }
    List<String> names = file.profiles.values().stream().map(e -> e.name).limit(100).toList();
    if (profile == null && names.size() > 1) {
      throw new IllegalArgumentException(
          path
              + " holds several profiles; choose one with "
              + path.getFileName()
              + "#NAME, where NAME is "
              + WordLists.join(names, "or"));
    }
    ProfileFile.Entry entry =
        profile == null ? file.profiles.values().iterator().next() : file.profiles.get(profile);
    if (entry == null) {
      throw new IllegalArgumentException(
          path
              + " has no profile '"
              + profile
              + "'; "
              + SpellingSuggestions.hint(requireNonNull(profile), names));
    }
    return device(file, entry);
  }

  /** Every report and profile of every JSON file in and below a folder. */
  public static List<TargetDevice> loadFolder(Path folder, FolderProgress progress) {
    List<Path> paths = jsonFiles(folder, Integer.MAX_VALUE);
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(
          folder + " holds no .json file; put profiles, reports or captures there");
    }
    TargetDeviceCollector roster = new TargetDeviceCollector();
    for (int i = 0; i < paths.size(); i++) {
      ProfileFile file = ProfileFile.read(paths.get(i));
      if (file.profiles.size() > MAX_PROFILES_IN_FOLDER_FILE) {
        throw new IllegalArgumentException(
            file.path + " holds more than 1,000 profiles; choose one with FILE#NAME");
      }
      List<Device> devices =
          file.report != null
              ? List.of(ProfileDevice.fromStated(file.report))
              : file.profiles.values().stream().map(entry -> device(file, entry)).toList();
      for (Device device : devices) {
        roster.add(
            device,
            Arrays.asList(
                device.facts().substance(),
                device.facts().isViewerReport(),
                device.facts().surface(),
                file.recording),
            source(folder, file.path),
            file.report == null ? 0 : reportNumber(file.path));
      }
      progress.read(folder, i + 1, paths.size());
    }
    return roster.members();
  }

  /** A viewer report does not contain its number, but a download is named after it: 38850.json. */
  private static int reportNumber(Path file) {
    Matcher number = REPORT_NUMBER.matcher(FileNames.readableName(file));
    return number.lookingAt() ? Integer.parseInt(number.group()) : 0;
  }

  /** A file's path within a folder, spelled alike on every system. */
  private static String source(Path folder, Path file) {
    Path parent = folder.relativize(file).getParent();
    String within = parent == null ? "" : parent.toString().replace('\\', '/') + "/";
    return WordLists.oneLine(within + FileNames.readableName(file));
  }

  /** What a report, or each profile of a file, states before any guarantee is added. */
  public static List<DeviceFactsBuilder> stated(Path path) {
    ProfileFile file = ProfileFile.read(path);
    return file.report != null
        ? List.of(file.report)
        : file.profiles.values().stream().map(entry -> stated(file, entry)).toList();
  }

  /** Hidden files, such as the "._" twins that macOS leaves, are nobody's profiles. */
  public static List<Path> jsonFiles(Path folder, int depth) {
    try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(p -> p.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
          .filter(p -> !Files.isDirectory(p) && !p.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          folder + " cannot be listed: " + FailureText.describe(e), e);
    }
  }

  private static Device device(ProfileFile file, ProfileFile.Entry entry) {
    DeviceFactsBuilder draft = stated(file, entry);
    RecordedAnswers recording = file.recording;
    if (recording != null) {
      if (draft.kind != DeviceFactsBuilder.Kind.DEVICE
          || !draft.limits.containsKey(DeviceLimit.DIMENSION_2D)
          || !recording.formats().keySet().containsAll(draft.optimal.keySet())) {
        throw JsonInput.error(
            file.path,
            entry.line,
            "the capture is damaged: the GPU's limits, formats or answers are missing; capture the GPU again");
      }
      draft.knownFormatFeatures = recording.knownFormatFeatures();
      draft.unknownFormats.removeAll(recording.formats().keySet());
      if (draft.otherExtensions.isEmpty()) {
        draft.otherExtensions.add(TargetDevice.UNLISTED);
      }
      return new CaptureDevice(SpecificationGuarantees.complete(draft), recording);
    }
    if (draft.kind == DeviceFactsBuilder.Kind.BARE_FLOOR) {
      recogniseBaseline(draft);
    }
    return ProfileDevice.fromStated(draft);
  }

  /**
   * The built-in table knows a baseline's devices: their portability features, their faults and
   * their oldest version. It is that baseline if it states the same, under whatever name.
   */
  private static void recogniseBaseline(DeviceFactsBuilder draft) {
    for (String name : BuiltInTargets.names()) {
      DeviceFactsBuilder known =
          name.contains("desktop_baseline") ? BuiltInTargets.stated(name) : null;
      if (known != null
          && known.limits.equals(draft.limits)
          && known.extensions.equals(draft.extensions)
          && known.otherExtensions.equals(draft.otherExtensions)
          && Arrays.stream(Format.values())
              .allMatch(
                  f ->
                      known
                          .optimal
                          .getOrDefault(f, 0L)
                          .equals(draft.optimal.getOrDefault(f, 0L)))) {
        draft.featuresOn |=
            known.featuresOn & SpecificationGuarantees.PORTABILITY_FEATURES & ~draft.featuresOff;
        draft.apiVersion = Math.min(draft.apiVersion, known.apiVersion);
        draft.driverFaults.addAll(known.driverFaults);
      }
    }
  }

  private static DeviceFactsBuilder stated(ProfileFile file, ProfileFile.Entry entry) {
    DeviceFactsBuilder draft = ProfileRequirements.gather(file, entry);
    draft.name = entry.name.isEmpty() ? "unnamed profile" : entry.name;
    List<CapabilityBlock> own =
        entry.capabilities.stream()
            .filter(c -> c.size() == 1)
            .map(c -> requireNonNull(file.capabilities.get(c.get(0))))
            .toList();
    boolean report = own.stream().anyMatch(c -> c.properties.identifiesDevice);
    if (report && !draft.optimal.isEmpty()) {
      describeDevice(draft, entry, own, file.recording != null);
      return draft;
    }
    if (report || (draft.featuresOff & SpecificationGuarantees.PORTABILITY_FEATURES) != 0) {
      draft.kind = DeviceFactsBuilder.Kind.BARE_FLOOR;
    }
    draft.limits.remove(DeviceLimit.DENSITY_TEXEL_WIDTH);
    draft.limits.remove(DeviceLimit.DENSITY_TEXEL_HEIGHT);
    return draft;
  }

  private static void describeDevice(
      DeviceFactsBuilder draft,
      ProfileFile.Entry entry,
      List<CapabilityBlock> own,
      boolean captured) {
    draft.kind = DeviceFactsBuilder.Kind.DEVICE;
    draft.knownFormatFeatures = BASIC_FEATURES;
    // An exporter that lists one format of an extension knows them all. All know 1.1 and PVRTC.
    Set<NameOrigin> covered = new HashSet<>();
    for (Format format :
        List.of(Format.R8_UNORM, Format.G8_B8R8_2PLANE_420_UNORM, Format.PVRTC1_2BPP_UNORM_BLOCK)) {
      covered.add(VulkanRegistry.origin(format.vkName()));
    }
    draft.optimal.forEach(
        (format, bits) -> {
          draft.knownFormatFeatures |= bits | draft.linear.getOrDefault(format, 0L);
          covered.add(VulkanRegistry.origin(format.vkName()));
        });
    for (Format format : Format.values()) {
      NameOrigin origin = VulkanRegistry.origin(format.vkName());
      if (!covered.contains(origin) && origin.isIn(draft.apiVersion, draft.extensions)) {
        draft.unknownFormats.add(format);
      }
    }
    for (CapabilityBlock capability : own) {
      draft.limit(DeviceLimit.QUEUE_FAMILIES, capability.queueFamilies);
      if (capability.properties.identifiesDevice) {
        identify(draft, capability.properties, entry.label, captured);
      }
    }
    draft.driverFaults.addAll(DriverFaultDetector.detect(draft));
  }

  /** An export of gpuinfo.org has the names of its GPU and system in its label alone. */
  private static void identify(
      DeviceFactsBuilder draft, DevicePropertiesReader properties, String text, boolean captured) {
    Matcher label = LABEL.matcher(text);
    boolean labelled = label.matches();
    String gpu =
        labelled
            ? label.group(1)
            : properties.deviceName.isEmpty() ? draft.name : properties.deviceName;
    String system = labelled && label.group(3) != null ? GpuHardware.system(label.group(3)) : "";
    draft.describe(properties.hardware(gpu, "", system, labelled ? label.group(2) : ""));
    // A capture has the name that the GPU itself has as a target.
    if (captured || system.isEmpty()) {
      draft.name = gpu;
    }
  }
}
