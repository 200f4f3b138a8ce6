package dev.imagespec.internal.profilefile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.fleet.TargetDeviceCollector;
import dev.imagespec.internal.io.FileNames;
import dev.imagespec.internal.io.FolderProgress;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.text.FailureText;
import dev.imagespec.internal.text.SpellingSuggestions;
import dev.imagespec.internal.text.WordLists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns profile files, device reports and captures into devices. */
public final class DeviceFileLoader {
  private static final Pattern REPORT_NUMBER = Pattern.compile("\\d{1,9}(?!\\d)");

  /** In a folder, each profile of a file counts as a device, so their number is limited. */
  private static final int MAX_PROFILES_IN_FOLDER_FILE = 1_000;

  private DeviceFileLoader() {}

  /**
   * Loads a report, or the profile of a file that has the given name. With null for the name, the
   * file must have only one profile.
   */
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
              + " contains several profiles; choose one with "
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
    return ProfileInterpreter.toDevice(file, entry);
  }

  /** Loads every report and profile of every JSON file in and below a folder. */
  public static List<TargetDevice> loadFolder(Path folder, FolderProgress progress) {
    List<Path> paths = jsonFiles(folder, Integer.MAX_VALUE);
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(
          folder + " contains no .json file; put profiles, reports or captures there");
    }
    TargetDeviceCollector collector = new TargetDeviceCollector();
    for (int i = 0; i < paths.size(); i++) {
      ProfileFile file = ProfileFile.read(paths.get(i));
      if (file.profiles.size() > MAX_PROFILES_IN_FOLDER_FILE) {
        throw new IllegalArgumentException(
            file.path + " contains more than 1,000 profiles; choose one with FILE#NAME");
      }
      List<Device> devices =
          file.report != null
              ? List.of(ProfileDevice.fromStated(file.report))
              : file.profiles.values().stream()
                  .map(entry -> ProfileInterpreter.toDevice(file, entry))
                  .toList();
      for (Device device : devices) {
        // Devices for which this list is equal give the same verdicts, and are checked only once.
        collector.add(
            device,
            Arrays.asList(
                device.facts().answerKey(),
                device.facts().isViewerReport(),
                device.facts().surface(),
                file.recording),
            portablePath(folder, file.path),
            file.report == null ? 0 : reportNumber(file.path));
      }
      progress.read(folder, i + 1, paths.size());
    }
    return collector.members();
  }

  /** A viewer report does not contain its number, but a download is named after it: 38850.json. */
  private static int reportNumber(Path file) {
    Matcher number = REPORT_NUMBER.matcher(FileNames.readableName(file));
    return number.lookingAt() ? Integer.parseInt(number.group()) : 0;
  }

  /** Returns a file's path within a folder, with forward slashes on every system. */
  private static String portablePath(Path folder, Path file) {
    Path parent = folder.relativize(file).getParent();
    String within = parent == null ? "" : parent.toString().replace('\\', '/') + "/";
    return WordLists.oneLine(within + FileNames.readableName(file));
  }

  /**
   * Returns what a report, or each profile of a file, states before the specification's guarantees
   * are added.
   */
  public static List<DeviceFactsBuilder> stated(Path path) {
    ProfileFile file = ProfileFile.read(path);
    return file.report != null
        ? List.of(file.report)
        : file.profiles.values().stream()
            .map(entry -> ProfileInterpreter.statedFacts(file, entry))
            .toList();
  }

  /**
   * Lists the JSON files of a folder down to a depth, sorted. Hidden files are left out, such as
   * the "._" files that macOS writes beside others.
   */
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
}
