package dev.imagespec.internal.device;

import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.facts.SurfaceFacts.SurfaceFormat;
import dev.imagespec.internal.image.FormatQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A device together with what is known of its surface. A swapchain is checked on these alone. All
 * questions about images go on to the device itself.
 */
public final class SurfaceDevice implements Device {
  /** Where the knowledge of the surface comes from. */
  public enum Source {
    /** The program's own surface, which the driver has just described. */
    WINDOW,
    /** The device's report. */
    REPORT,
    /** The reports of real devices of the same kind, because this device records no surface. */
    STAND_INS,
    /** Nowhere, so that a swapchain is judged on its image and its extensions alone. */
    NONE
  }

  private final Device gpu;
  private final Source source;
  private final List<SurfaceFacts> surfaces;
  private final Set<SurfaceFormat> formats;
  private final Set<String> extensions;
  private final List<Device> cases;

  private SurfaceDevice(
      Device gpu,
      Source source,
      List<SurfaceFacts> surfaces,
      Set<SurfaceFormat> formats,
      Set<String> extensions,
      List<Device> cases) {
    this.gpu = gpu;
    this.source = source;
    this.surfaces = surfaces;
    this.formats = formats;
    this.extensions = extensions;
    this.cases = cases;
  }

  /** A device with one surface of its own, and with the extensions that it can enable. */
  public static SurfaceDevice of(
      Device gpu, Source source, SurfaceFacts surface, Set<String> extensions) {
    return new SurfaceDevice(
        gpu, source, List.of(surface), Set.copyOf(surface.formats()), extensions, List.of());
  }

  /** A device of whose surface nothing is known. */
  public static SurfaceDevice withoutSurface(Device gpu, Set<String> extensions) {
    return new SurfaceDevice(gpu, Source.NONE, List.of(), Set.of(), extensions, List.of());
  }

  /**
   * A device that may have any of some surfaces. It is sure only of the formats that they all
   * offer. Each distinct list of formats is one of its {@link #cases}, so that fallback formats
   * pass if each surface offers one of them.
   */
  public static SurfaceDevice withStandIns(
      Device gpu, List<SurfaceFacts> surfaces, Set<String> extensions) {
    Set<SurfaceFormat> common = new HashSet<>(surfaces.get(0).formats());
    Set<Set<SurfaceFormat>> lists = new LinkedHashSet<>();
    for (SurfaceFacts surface : surfaces) {
      common.retainAll(surface.formats());
      lists.add(Set.copyOf(surface.formats()));
    }
    List<Device> cases = new ArrayList<>();
    for (Set<SurfaceFormat> list : lists) {
      cases.add(new SurfaceDevice(gpu, Source.STAND_INS, surfaces, list, extensions, List.of()));
    }
    return new SurfaceDevice(
        gpu, Source.STAND_INS, surfaces, common, extensions, List.copyOf(cases));
  }

  /** Returns a device as what a swapchain is checked on, which it must already be. */
  public static SurfaceDevice from(Device device) {
    if (device instanceof SurfaceDevice withSurface) {
      return withSurface;
    }
    throw new IllegalStateException(
        "a swapchain was checked on "
            + device.facts().name()
            + " without its surface; take the targets from SurfaceTargets.forSpec");
  }

  /** Returns the device without its surface. */
  public Device gpu() {
    return gpu;
  }

  public Source source() {
    return source;
  }

  /** Returns the surfaces that must all support a swapchain's usage and modes. */
  public List<SurfaceFacts> surfaces() {
    return surfaces;
  }

  /** Returns the formats that the surface surely offers. */
  public Set<SurfaceFormat> formats() {
    return formats;
  }

  /** Whether the program can surely enable one of the device extensions of swapchains. */
  public boolean hasExtension(String extension) {
    return extensions.contains(extension);
  }

  @Override
  public DeviceFacts facts() {
    return gpu.facts();
  }

  @Override
  public QueryAnswer answer(FormatQuery query) {
    return gpu.answer(query);
  }

  @Override
  public List<Device> cases() {
    return cases;
  }

  @Override
  public long formatFeatures(FormatQuery query) {
    return gpu.formatFeatures(query);
  }

  @Override
  public Verdict videoFormat(FormatQuery query) {
    return gpu.videoFormat(query);
  }

  @Override
  public boolean isOpen() {
    return gpu.isOpen();
  }
}
