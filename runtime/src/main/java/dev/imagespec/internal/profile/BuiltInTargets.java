package dev.imagespec.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.fleet.FleetTable;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.registry.TableResources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The targets that need no file. Each table is read when it is first asked for. */
public final class BuiltInTargets {
  public static final String DEFAULT = "VP_LUNARG_desktop_baseline_2024";
  public static final String REFERENCE_GPUS = "reference-gpus";
  public static final String DESKTOP_FLEET = "gpuinfo-desktop";

  /** The fleets that {@link #DESKTOP_FLEET} is made of. */
  public static final List<String> DESKTOP_FLEETS =
      List.of("gpuinfo-windows", "gpuinfo-linux", "gpuinfo-macos");

  /** The desktop fleet without single-board computers and phone chips that run Linux. */
  public static final String PC_FLEET = "gpuinfo-pc";

  /** The GPU families whose Linux entries {@link #PC_FLEET} leaves out. */
  private static final Set<String> EMBEDDED_FAMILIES =
      Set.of("VideoCore", "Mali", "PowerVR", "Vivante", "Tegra", "Adreno");

  public static final String FLEET_PREFIX = "gpuinfo-";
  private static final String VERSION_PREFIX = "vulkan-1.";

  /** Maps each name and former name, in lower case, to the target's current name. */
  private static final Map<String, String> NAMES = new LinkedHashMap<>();

  private static final Map<String, ResolvedTarget> LOADED = new ConcurrentHashMap<>();

  static {
    List<String> lines = new ArrayList<>();
    for (int version = 0; version <= 4; version++) {
      lines.add(VERSION_PREFIX + version);
    }
    lines.addAll(TableResources.lines(BuiltInTargets.class, "index.txt"));
    for (String line : lines) {
      String[] names = line.split(" ", -1);
      for (String name : names) {
        NAMES.put(name.toLowerCase(Locale.ROOT), names[0]);
      }
    }
  }

  private BuiltInTargets() {}

  public static List<String> names() {
    return List.copyOf(new LinkedHashSet<>(NAMES.values()));
  }

  /** Returns the target with this name or former name, in any letter case, or null. */
  public static @Nullable ResolvedTarget find(String typed) {
    String name = NAMES.get(typed.toLowerCase(Locale.ROOT));
    if (name == null) {
      return null;
    }
    if (!LOADED.containsKey(name)) {
      LOADED.putIfAbsent(name, load(name));
    }
    return LOADED.get(name);
  }

  private static ResolvedTarget load(String name) {
    if (!isDeviceList(name)) {
      return new ResolvedTarget.Named(
          name, name, List.of(ProfileDevice.fromStated(readProfile(name))));
    }
    List<TargetDevice> members = new ArrayList<>();
    if (name.equals(DESKTOP_FLEET)) {
      DESKTOP_FLEETS.forEach(part -> members.addAll(requireNonNull(find(part)).members()));
    } else if (name.equals(PC_FLEET)) {
      pcFleetBySystem().forEach(part -> members.addAll(part.members()));
    } else {
      members.addAll(FleetTable.read(name, DeviceFactsText::readLine, ProfileDevice::fromStated));
    }
    return new ResolvedTarget.Named(name, name, List.copyOf(members), 100);
  }

  /** Returns the Windows, Linux and macOS parts of {@link #PC_FLEET}, each as a target. */
  public static List<ResolvedTarget> pcFleetBySystem() {
    String linux = PC_FLEET + " on Linux";
    List<TargetDevice> linuxPcs =
        requireNonNull(find("gpuinfo-linux")).members().stream()
            .filter(device -> !EMBEDDED_FAMILIES.contains(device.identity().family()))
            .toList();
    return List.of(
        requireNonNull(find("gpuinfo-windows")),
        new ResolvedTarget.Named(linux, linux, linuxPcs, 100),
        requireNonNull(find("gpuinfo-macos")));
  }

  /** Whether a name in any letter case is built in. Nothing is loaded. */
  public static boolean has(String typed) {
    return NAMES.containsKey(typed.toLowerCase(Locale.ROOT));
  }

  /** Whether a built-in name is that of a fleet or of the reference GPUs, and not of a profile. */
  public static boolean isDeviceList(String name) {
    return name.startsWith(FLEET_PREFIX) || name.equals(REFERENCE_GPUS);
  }

  public static ResolvedTarget referenceGpus() {
    return requireNonNull(find(REFERENCE_GPUS));
  }

  /** Returns what a built-in profile states, for a file that requires that profile, or null. */
  public static @Nullable DeviceFactsBuilder stated(String typed) {
    String name = NAMES.get(typed.toLowerCase(Locale.ROOT));
    return name == null || isDeviceList(name) ? null : readProfile(name);
  }

  private static DeviceFactsBuilder readProfile(String name) {
    if (!name.startsWith(VERSION_PREFIX)) {
      return DeviceFactsText.read(TableResources.lines(BuiltInTargets.class, name + ".txt")).get(0);
    }
    DeviceFactsBuilder minimums = new DeviceFactsBuilder();
    minimums.name = name;
    minimums.apiVersion = Integer.parseInt(name.substring(VERSION_PREFIX.length()));
    return minimums;
  }
}
