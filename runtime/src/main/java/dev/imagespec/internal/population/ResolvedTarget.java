package dev.imagespec.internal.population;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Target;
import dev.imagespec.internal.device.Device;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What every {@link Target} is on the inside. */
public interface ResolvedTarget extends Target {
  /** The distinct devices, each of which is checked once. At least one. */
  List<Device> devices();

  /** Every entry that counts towards a share. */
  default List<TargetDevice> members() {
    return devices().stream().map(TargetDevice::of).toList();
  }

  /** The percentage of the members on which all of a game's images must hold together. */
  default double share() {
    return 100;
  }

  /** A name for generated code, which is the same on every machine. */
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

  /** The target of one device, under that device's name. */
  static ResolvedTarget single(Device device) {
    return new Named(device.facts().name(), device.facts().name(), List.of(device));
  }

  /** Equal only to itself: two files may give their devices the same name. */
  final class Named implements ResolvedTarget {
    private final String name;
    private final String stableName;
    private final List<Device> devices;
    private final double share;
    private volatile @Nullable List<TargetDevice> members;

    /** A target in which each device stands for itself. */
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
