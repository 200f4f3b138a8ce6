package dev.imagespec.internal.check;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Divides a target's entries into those on which something passes, which are covered, and the rest,
 * which are lost.
 */
public final class TargetCoverage {
  private final ResolvedTarget target;
  private final Set<Device> failing;
  private final List<TargetDevice> lost;

  private TargetCoverage(ResolvedTarget target, Set<Device> failing) {
    this.target = target;
    this.failing = failing;
    lost =
        failing.isEmpty()
            ? List.of()
            : target.members().stream().filter(m -> failing.contains(m.device())).toList();
  }

  public static TargetCoverage check(Spec spec, ResolvedTarget target) {
    return checkAlternatives(List.of(spec), target);
  }

  /** Checks alternative specs, of which one must pass on each device or on each of its cases. */
  public static TargetCoverage checkAlternatives(List<Spec> alternatives, ResolvedTarget plain) {
    ResolvedTarget target =
        alternatives.isEmpty() ? plain : SurfaceTargets.forSpec(alternatives.get(0), plain);
    List<List<Spec>> wellFormed = new ArrayList<>();
    for (Spec spec : alternatives) {
      if (SpecCheck.malformed(spec).isEmpty()) {
        wellFormed.add(spec.obligations());
      }
    }
    Set<Device> failing = newDeviceSet();
    for (Device device : target.devices()) {
      if (!anyPasses(wellFormed, device)
          && !(wellFormed.size() > 1 && anyPassesInEachCase(wellFormed, device))) {
        failing.add(device);
      }
    }
    return new TargetCoverage(target, failing);
  }

  /** Returns the coverage that loses just the devices for which a test is true. */
  public static TargetCoverage losing(ResolvedTarget target, Predicate<Device> fails) {
    Set<Device> failing = newDeviceSet();
    for (Device device : target.devices()) {
      if (fails.test(device)) {
        failing.add(device);
      }
    }
    return new TargetCoverage(target, failing);
  }

  /** Returns an empty set that compares devices by identity, as all sets of devices do. */
  public static Set<Device> newDeviceSet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  private static boolean anyPasses(List<List<Spec>> alternatives, Device device) {
    for (List<Spec> obligations : alternatives) {
      if (SpecCheck.allPass(obligations, device)) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyPassesInEachCase(List<List<Spec>> alternatives, Device device) {
    return !device.cases().isEmpty()
        && device.cases().stream().allMatch(c -> anyPasses(alternatives, c));
  }

  public ResolvedTarget target() {
    return target;
  }

  /** Returns the number of entries in the target. */
  public int devices() {
    return target.members().size();
  }

  public int covered() {
    return devices() - lost.size();
  }

  /** Returns the entries that are not covered, in the target's order. */
  public List<TargetDevice> lost() {
    return lost;
  }

  /**
   * Whether one of the target's devices is covered. The coverage of an ordinary image also answers
   * for that device with any surface. The coverage of a swapchain needs to be told the surface.
   */
  public boolean covers(Device device) {
    if (target.devices().get(0) instanceof SurfaceDevice) {
      return !failing.contains(SurfaceDevice.from(device));
    }
    return !failing.contains(
        device instanceof SurfaceDevice withSurface ? withSurface.gpu() : device);
  }

  public boolean reachesShare() {
    return lost.isEmpty() || covered() >= TargetSubset.needed(target);
  }

  /**
   * Returns a text such as "98.5%". It is rounded down, so that a missed share never looks reached.
   */
  public String percentage() {
    return WordLists.percentage(covered(), devices());
  }
}
