package dev.imagespec.agent.simulate;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.registry.FeatureStruct;
import dev.imagespec.internal.resolve.SimulatedStartup;
import dev.imagespec.internal.resolve.StartupSupport;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The device that a program is run as, and what it may have. */
final class SimulatedDevice {
  private final ResolvedTarget target;
  private final TargetDevice member;
  private final SimulatedStartup startup;
  private final boolean isProfile;
  private final Device device;

  private SimulatedDevice(ResolvedTarget target, TargetDevice member) {
    this.target = target;
    this.member = member;
    startup = new SimulatedStartup(StartupSupport.forTarget(target), member);
    isProfile = !member.device().facts().isDevice();
    device = isProfile ? leastDevice(member.device()) : member.device();
  }

  /**
   * Chooses the device of a target that has this exact name. With no name, it chooses the newest
   * report, or the last device where the reports have no numbers.
   */
  static SimulatedDevice choose(ResolvedTarget target, @Nullable String name) {
    Comparator<TargetDevice> byAge = Comparator.comparingInt(member -> member.identity().report());
    return target.members().stream()
        .filter(member -> name == null || member.identity().name().equals(name))
        .reduce((earlier, later) -> byAge.compare(earlier, later) > 0 ? earlier : later)
        .map(member -> new SimulatedDevice(target, member))
        .orElseThrow(
            () -> new IllegalArgumentException(target.name() + " has no device named " + name));
  }

  /** Returns one of the kinds of device that this profile allows, given its number from 1 on. */
  SimulatedDevice inCase(String number) {
    List<Device> cases = member.device().cases();
    for (int index = 0; index < cases.size(); index++) {
      if (number.equals(String.valueOf(index + 1))) {
        return new SimulatedDevice(target, member.with(cases.get(index)));
      }
    }
    throw new IllegalArgumentException(
        name()
            + (cases.isEmpty() ? " has no cases" : " has the cases 1 to " + cases.size())
            + ", but the case '"
            + number
            + "' is named");
  }

  /**
   * Returns a device that has what a profile promises and no more. Where Vulkan requires one of
   * several formats, it has the first of them.
   */
  private static Device leastDevice(Device profile) {
    Device least = profile.cases().isEmpty() ? profile : profile.cases().get(0);
    DeviceFactsBuilder facts = least.facts().toBuilder();
    facts.kind = DeviceFactsBuilder.Kind.DEVICE;
    facts.knownFormatFeatures = BitMasks.ALL_FEATURES;
    facts.featuresOff = ~facts.featuresOn;
    return ProfileDevice.fromStated(facts);
  }

  /** Returns the target of this device alone, on which the program's images are checked. */
  ResolvedTarget asTarget() {
    return new ResolvedTarget.Named(name(), name(), List.of(member), 100);
  }

  String name() {
    return member.identity().name();
  }

  /** Names the device, and says why it was chosen if its target has others. */
  String describe() {
    String detail = member.identity().detail();
    String words = name() + (detail.isEmpty() ? "" : ", " + detail);
    if (isProfile) {
      return "a device with no more than " + words + " promises";
    }
    int count = target.members().size();
    return count == 1 ? words : words + ", one of the " + count + " devices of " + target.name();
  }

  DeviceFacts facts() {
    return device.facts();
  }

  SimulatedFormats formats() {
    return new SimulatedFormats(device);
  }

  /** Returns the surface of the device's report, or null if the report has none. */
  @Nullable SurfaceFacts surface() {
    return SurfaceTargets.reportedSurface(member);
  }

  /** Returns the x of the highest Vulkan 1.x that a game finds on this device. */
  int minorVersion() {
    return startup.minorVersion();
  }

  boolean mayHaveExtension(String name) {
    return startup.mayHaveExtension(name);
  }

  /** Whether the device's version or one of its extensions may define a struct of features. */
  boolean mayKnow(FeatureStruct struct) {
    return minorVersion() >= struct.origin().core()
        || struct.origin().extensions().stream().anyMatch(this::mayHaveExtension);
  }

  boolean mayHaveFeature(String name) {
    return startup.mayHaveFeature(name);
  }
}
