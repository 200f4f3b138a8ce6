package dev.imagespec.internal.surface;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.device.SurfaceDevice.Source;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.rules.SwapchainExtensions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives targets their surfaces.
 *
 * <p>The members of a target share one {@link Device} if they answer alike about images, but their
 * surfaces may still differ. A swapchain is therefore checked on a copy of the target. The copy has
 * the same name and share, and the same members in the same order, but each of its devices is a
 * {@link SurfaceDevice}. Members share one of those only if their surfaces are equal too. Counts,
 * shares and fixes then work as for any image, and a build without a swapchain pays for none of it.
 */
public final class SurfaceTargets {
  /**
   * Everything that decides a swapchain's verdict on a member. Members with equal keys share a
   * device.
   */
  private record SurfaceKey(
      Device gpu,
      @Nullable SurfaceFacts surface,
      @Nullable StandInDevices standIns,
      Set<String> extensions) {}

  private static final Map<ResolvedTarget, ResolvedTarget> COPIES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private SurfaceTargets() {}

  /**
   * Returns the targets on which to check a spec: for an ordinary image, the targets themselves.
   */
  public static List<? extends ResolvedTarget> forSpec(
      Spec spec, List<? extends ResolvedTarget> targets) {
    return spec.isSwapchain() ? targets.stream().map(SurfaceTargets::attach).toList() : targets;
  }

  /** Returns the target on which to check a spec: for an ordinary image, the target itself. */
  public static ResolvedTarget forSpec(Spec spec, ResolvedTarget target) {
    return spec.isSwapchain() ? attach(target) : target;
  }

  /** Returns the copy of a target with its surfaces, or the target if it is such a copy. */
  public static ResolvedTarget attach(ResolvedTarget target) {
    if (target.devices().get(0) instanceof SurfaceDevice) {
      return target;
    }
    ResolvedTarget known = COPIES.get(target);
    if (known != null) {
      return known;
    }
    // Making a copy may copy a fleet of stand-ins first, so it cannot run inside computeIfAbsent.
    ResolvedTarget copy = copy(target);
    return Objects.requireNonNullElse(COPIES.putIfAbsent(target, copy), copy);
  }

  /** Returns the surface that a device's own report records, or null if it records none. */
  public static @Nullable SurfaceFacts reportedSurface(TargetDevice member) {
    return isFleetEntry(member)
        ? SurfaceTable.find(member.identity().report())
        : member.device().facts().surface();
  }

  /**
   * Whether a member comes from a built-in fleet, whose surfaces are in the table. A user's own
   * copy of a report may have a number too, but it is judged on the surface in its file.
   */
  private static boolean isFleetEntry(TargetDevice member) {
    return member.identity().report() != 0 && !member.device().facts().isViewerReport();
  }

  /**
   * Returns the devices that stand in for a member, or null if it is known from a report of the
   * viewer. Such a report is judged on its own surface, or on the image alone if it has none.
   */
  private static @Nullable StandInDevices standIns(TargetDevice member) {
    return isFleetEntry(member) || member.device().facts().isViewerReport()
        ? null
        : StandInDevices.find(member);
  }

  private static ResolvedTarget copy(ResolvedTarget target) {
    Map<SurfaceKey, Device> devices = new HashMap<>();
    List<TargetDevice> members = new ArrayList<>();
    for (TargetDevice member : target.members()) {
      StandInDevices standIns = standIns(member);
      SurfaceKey key =
          new SurfaceKey(
              member.device(), reportedSurface(member), standIns, extensions(member, standIns));
      members.add(member.with(devices.computeIfAbsent(key, SurfaceTargets::device)));
    }
    return new ResolvedTarget.Named(
        target.name(), target.stableName(), List.copyOf(members), target.share());
  }

  /**
   * Returns the swapchain extensions that a member has. A profile, or a capture made by release
   * 0.1, lists only some of its extensions. It is taken to have another one if all its stand-ins
   * do.
   */
  private static Set<String> extensions(TargetDevice member, @Nullable StandInDevices standIns) {
    boolean listsAll =
        member.device().facts().isDevice() && !member.extensions().contains(TargetDevice.UNLISTED);
    Set<String> extensions = new HashSet<>();
    for (String name : SwapchainExtensions.ALL) {
      if (member.extensions().contains(name)
          || (!listsAll && standIns != null && standIns.allHave(name))) {
        extensions.add(name);
      }
    }
    return extensions;
  }

  private static Device device(SurfaceKey key) {
    if (key.surface() != null) {
      return SurfaceDevice.of(key.gpu(), Source.REPORT, key.surface(), key.extensions());
    }
    return key.standIns() == null
        ? SurfaceDevice.withoutSurface(key.gpu(), key.extensions())
        : SurfaceDevice.withStandIns(key.gpu(), key.standIns().surfaces(), key.extensions());
  }
}
