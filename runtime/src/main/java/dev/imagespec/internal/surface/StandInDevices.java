package dev.imagespec.internal.surface;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.Format;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.facts.SurfaceFacts.SurfaceFormat;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The real devices on whose surfaces a swapchain is judged for a profile, a capture or the local
 * GPU, none of which records a surface.
 *
 * @param target the devices, under a name that says which they are, such as "gpuinfo-pc with Vulkan
 *     1.3"; each has a surface
 */
public record StandInDevices(ResolvedTarget target) {
  private static final String PC = BuiltInTargets.PC_FLEET;
  private static final String ANDROID = "gpuinfo-android";

  /** The formats that the specification's rule of sRGB twins surely applies to. */
  private static final List<List<Format>> SRGB_TWINS =
      List.of(
          List.of(Format.B8G8R8A8_UNORM, Format.B8G8R8A8_SRGB),
          List.of(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB));

  /** Says which stand-ins are wanted. An empty family and a version of 0 leave that open. */
  private record Selection(List<String> fleets, String family, int apiVersion) {}

  private static final Map<Selection, StandInDevices> SELECTED = new ConcurrentHashMap<>();

  /**
   * Finds the stand-ins of a device. For one GPU they are the devices of its family on its system.
   * For a profile they are the devices of its platforms that have its Vulkan version.
   */
  public static StandInDevices find(TargetDevice device) {
    DeviceFacts facts = device.device().facts();
    Selection selection =
        facts.isDevice()
            ? new Selection(
                List.of(fleetOfSystem(device.identity().system())), device.identity().family(), 0)
            : new Selection(fleetsOfProfile(facts.name()), "", facts.apiVersion());
    return SELECTED.computeIfAbsent(selection, StandInDevices::select);
  }

  private static String fleetOfSystem(String system) {
    return switch (system) {
      case GpuHardware.WINDOWS -> "gpuinfo-windows";
      case GpuHardware.LINUX -> "gpuinfo-linux";
      case GpuHardware.MACOS -> "gpuinfo-macos";
      case GpuHardware.ANDROID -> ANDROID;
      case GpuHardware.IOS -> "gpuinfo-ios";
      default -> PC;
    };
  }

  private static List<String> fleetsOfProfile(String profile) {
    if (profile.startsWith("VP_LUNARG_desktop_baseline")) {
      return List.of(PC);
    }
    return profile.startsWith("VP_ANDROID") ? List.of(ANDROID) : List.of(PC, ANDROID);
  }

  /** A condition that no real device meets is dropped, so that some devices always stand in. */
  private static StandInDevices select(Selection selection) {
    List<TargetDevice> all = new ArrayList<>();
    for (String name : selection.fleets()) {
      ResolvedTarget fleet = SurfaceTargets.attach(requireNonNull(BuiltInTargets.find(name)));
      fleet.members().stream()
          .filter(member -> SurfaceTargets.reportedSurface(member) != null)
          .forEach(all::add);
    }
    List<TargetDevice> alike =
        all.stream()
            .filter(d -> d.device().facts().apiVersion() >= selection.apiVersion())
            .filter(
                d ->
                    selection.family().isEmpty()
                        || d.identity().family().equals(selection.family()))
            .toList();
    String name = WordLists.and(selection.fleets());
    if (!alike.isEmpty() && alike.size() < all.size()) {
      name +=
          selection.family().isEmpty()
              ? " with Vulkan 1." + selection.apiVersion()
              : " of the " + selection.family() + " family";
    }
    return new StandInDevices(
        new ResolvedTarget.Named(name, name, alike.isEmpty() ? List.copyOf(all) : alike, 100));
  }

  /**
   * The specification demands that a surface which offers a UNORM format also offers its sRGB twin,
   * and the other way round. A handful of reports break that rule. In their own fleet they count as
   * they are. As stand-ins they would make every profile refuse every sRGB swapchain, so there they
   * get the missing twin. Whatever else they lack still counts.
   */
  private static SurfaceFacts withMissingTwins(SurfaceFacts surface) {
    Set<SurfaceFormat> formats = new LinkedHashSet<>(surface.formats());
    for (List<Format> twins : SRGB_TWINS) {
      List<SurfaceFormat> both =
          twins.stream()
              .map(format -> new SurfaceFormat(format, ColorSpace.SRGB_NONLINEAR))
              .toList();
      if (!Collections.disjoint(formats, both)) {
        formats.addAll(both);
      }
    }
    return surface.withFormats(List.copyOf(formats));
  }

  /** Returns their distinct surfaces. */
  List<SurfaceFacts> surfaces() {
    return target.devices().stream()
        .flatMap(device -> SurfaceDevice.from(device).surfaces().stream())
        .distinct()
        .map(StandInDevices::withMissingTwins)
        .toList();
  }

  /** Whether all of them have one of the extensions of swapchains. */
  boolean allHave(String extension) {
    return target.devices().stream()
        .allMatch(device -> SurfaceDevice.from(device).hasExtension(extension));
  }
}
