package dev.imagespec.internal.population;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Target;
import dev.imagespec.internal.device.Device;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checker's view of a {@link Target}, which every target implements. */
public interface ResolvedTarget extends Target {
  /**
   * Returns the devices that differ in their answers, so that each needs one check. There is at
   * least one.
   */
  List<Device> devices();

  /**
   * Returns every device that counts towards a share. Several may share one of the {@link
   * #devices}.
   */
  default List<TargetDevice> members() {
    return devices().stream().map(TargetDevice::of).toList();
  }

  /** Returns the percentage of the members that must support all of a game's images together. */
  default double share() {
    return 100;
  }

  /** Returns a name for generated code, which is the same on every machine. */
  default String stableName() {
    return name();
  }

  static ResolvedTarget from(Target target) {
    if (requireNonNull(target, "target") instanceof ResolvedTarget devices) {
      return devices;
    }
    throw new IllegalArgumentException(
        target.getClass().getName() + " is not one of imagespec's targets; use Targets or Gpu");
  }

  /** Returns the target that consists of one device, and has that device's name. */
  static ResolvedTarget single(Device device) {
    return new Named(device.facts().name(), device.facts().name(), List.of(device));
  }

  /**
   * A target with a name and a list of devices. It is equal only to itself, because two files may
   * give different devices the same name.
   */
  final class Named implements ResolvedTarget {
    private final String name;
    private final String stableName;
    private final List<Device> devices;
    private final double share;
    private volatile @Nullable List<TargetDevice> members;

    /** Makes a target in which each device counts once. */
    public Named(String name, String stableName, List<Device> devices) {
      this.name = name;
      this.stableName = stableName;
      this.devices = devices;
      share = 100;
    }

    public Named(String name, String stableName, List<TargetDevice> members, double share) {
      this.name = name;
      this.stableName = stableName;
      this.members = members;
      this.share = share;
      Set<Device> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      devices = members.stream().map(TargetDevice::device).filter(seen::add).toList();
    }

    @Override
    public List<TargetDevice> members() {
      List<TargetDevice> known = members;
      if (known == null) {
        known = ResolvedTarget.super.members();
        members = known;
      }
      return known;
    }

    @Override
    public double share() {
      return share;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String stableName() {
      return stableName;
    }

    @Override
    public List<Device> devices() {
      return devices;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
