package dev.imagespec.internal.resolve;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Tells whether a game that requires a Vulkan version, an extension or a feature may be able to
 * start on a device of a target. The answer is no only if the game surely cannot start there, since
 * a device that is wrongly left out is a device on which nothing was proved.
 *
 * <p>On macOS and iOS a game brings its own MoltenVK, so a report that was made with an older one
 * understates what the game will find. There, every version up to 1.4 counts as available. An
 * extension or feature counts if the device's own report has it, or the newest report of its GPU
 * family on that system.
 */
public final class StartupSupport {
  /** The minor version of Vulkan that the MoltenVK in LWJGL 3.4.3 offers. */
  private static final int MOLTENVK_VERSION = 4;

  private static final Map<String, String> APPLE_FLEETS =
      Map.of(GpuHardware.MACOS, "gpuinfo-macos", GpuHardware.IOS, "gpuinfo-ios");

  /**
   * Reports are numbered in the order of their upload. Files without a number go by their driver.
   */
  private static final Comparator<TargetDevice> OLDEST_FIRST =
      Comparator.comparingInt((TargetDevice device) -> device.identity().report())
          .thenComparing(
              device -> device.identity().hardware().driverVersionParts(), Arrays::compare);

  private record AppleFamily(String system, String family) {}

  private final ResolvedTarget target;
  private final Map<AppleFamily, List<TargetDevice>> newestReports = new ConcurrentHashMap<>();

  private StartupSupport(ResolvedTarget target) {
    this.target = target;
  }

  public static StartupSupport forTarget(ResolvedTarget target) {
    return new StartupSupport(target);
  }

  /** Whether a device may offer Vulkan 1.{@code minorVersion}. */
  public boolean mayHaveVersion(TargetDevice device, int minorVersion) {
    return device.device().facts().apiVersion() >= minorVersion
        || (usesMoltenVk(device) && minorVersion <= MOLTENVK_VERSION);
  }

  /**
   * Whether a device may list an extension. An early capture lists only some, so it may have any.
   */
  public boolean mayHaveExtension(TargetDevice device, String extension) {
    return device.extensions().contains(TargetDevice.UNLISTED)
        || reportsFor(device).anyMatch(report -> report.extensions().contains(extension));
  }

  /** Whether a device may have a feature, given its name in vk.xml. */
  public boolean mayHaveFeature(TargetDevice device, String feature) {
    return reportsFor(device).anyMatch(report -> !report.lacksFeature(feature));
  }

  /**
   * The reports that tell what a game finds on a device: its own, and under MoltenVK newer ones.
   */
  Stream<TargetDevice> reportsFor(TargetDevice device) {
    DeviceIdentity identity = device.identity();
    if (!usesMoltenVk(device) || identity.family().isEmpty()) {
      return Stream.of(device);
    }
    // A file by vulkaninfo names no system, and vulkaninfo does not run on iOS.
    String system = identity.system().isEmpty() ? GpuHardware.MACOS : identity.system();
    List<TargetDevice> newest =
        newestReports.computeIfAbsent(new AppleFamily(system, identity.family()), this::findNewest);
    return Stream.concat(Stream.of(device), newest.stream());
  }

  /**
   * A folder may be older or newer than the built-in fleet, so the newest report of each counts.
   */
  private List<TargetDevice> findNewest(AppleFamily wanted) {
    ResolvedTarget fleet =
        requireNonNull(BuiltInTargets.find(requireNonNull(APPLE_FLEETS.get(wanted.system()))));
    return Stream.of(target, fleet)
        .flatMap(
            source ->
                source.members().stream()
                    .filter(device -> device.identity().system().equals(wanted.system()))
                    .filter(device -> device.identity().family().equals(wanted.family()))
                    .max(OLDEST_FIRST)
                    .stream())
        .toList();
  }

  private static boolean usesMoltenVk(TargetDevice device) {
    DeviceIdentity identity = device.identity();
    return APPLE_FLEETS.containsKey(identity.system())
        || (identity.system().isEmpty() && identity.hardware().isMoltenVk());
  }
}
