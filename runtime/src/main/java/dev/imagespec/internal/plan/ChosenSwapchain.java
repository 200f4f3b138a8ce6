package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Extent;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainPlan;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.ViewPlan;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.driver.WindowSurface;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.rules.SwapchainRules;
import dev.imagespec.internal.text.WordLists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** A swapchain's choices on a program's surface. Generated classes and queries both use it. */
public final class ChosenSwapchain implements SwapchainCapabilities {
  private final String name;
  private final WindowSurface surface;
  private final List<Integer> queueFamilies;

  /** Its image has the one present mode and the one composite alpha that were chosen. */
  private final SpecChoice choice;

  private ChosenSwapchain(
      String name, WindowSurface surface, List<Integer> queueFamilies, SpecChoice choice) {
    this.name = name;
    this.surface = surface;
    this.queueFamilies = queueFamilies;
    this.choice = choice;
  }

  /**
   * Makes a spec's choices on a surface of a {@code Gpu}.
   *
   * @throws UnsupportedImageException if the surface or the GPU does not support the spec
   */
  public static SwapchainCapabilities query(String name, Spec spec, Target gpu, long surface) {
    WindowSurface window = WindowTargets.surface(gpu, surface);
    WindowSurface.Snapshot now = window.read();
    SwapchainCapabilities chosen = choose(name, spec, window, now);
    if (chosen == null) {
      throw new UnsupportedImageException(
          name, SpecFindings.check(spec, List.of(WindowTargets.target(window, now))));
    }
    return chosen;
  }

  /**
   * Makes the same choices, or returns null if the surface or the GPU does not support the spec.
   */
  public static @Nullable SwapchainCapabilities find(
      String name, Spec spec, Target gpu, long surface) {
    WindowSurface window = WindowTargets.surface(gpu, surface);
    return choose(name, spec, window, window.read());
  }

  /** The modes are chosen first, so that no optional usage costs the program a preferred mode. */
  private static @Nullable SwapchainCapabilities choose(
      String name, Spec spec, WindowSurface window, WindowSurface.Snapshot now) {
    ResolvedTarget target = WindowTargets.target(window, now);
    if (!SpecCheck.passes(spec, List.of(target))) {
      return null;
    }
    SurfaceDevice device = SurfaceDevice.from(target.devices().get(0));
    PresentMode mode =
        SwapchainRules.pickPresentMode(spec.image(), now.facts(), device).orElseThrow();
    CompositeAlpha alpha =
        spec.presentation().compositeAlphas().stream()
            .filter(now.facts().compositeAlphas()::contains)
            .findFirst()
            .orElseThrow();
    SurfaceRequest chosen =
        spec.presentation().withPresentModes(List.of(mode)).withCompositeAlphas(List.of(alpha));
    SpecChoice choice = requireNonNull(SpecChoice.choose(spec.with(chosen), target));
    return new ChosenSwapchain(name, window, now.queueFamilies(), choice);
  }

  private SurfaceRequest presentation() {
    return choice.spec().presentation();
  }

  @Override
  public Format format() {
    return choice.image().format();
  }

  @Override
  public ColorSpace colorSpace() {
    return presentation().colorSpace();
  }

  @Override
  public PresentMode presentMode() {
    return presentation().presentModes().get(0);
  }

  @Override
  public CompositeAlpha compositeAlpha() {
    return presentation().compositeAlphas().get(0);
  }

  @Override
  public Set<ImageUsage> usage() {
    return ImageUsage.fromVk(choice.image().request().usage());
  }

  @Override
  public Set<FormatFeature> formatFeatures() {
    return ImagePlanner.formatFeatures(choice.image(), choice.target());
  }

  @Override
  public List<Integer> presentQueueFamilies() {
    return queueFamilies;
  }

  @Override
  public Set<String> requiredFeatures() {
    return DeviceRequirements.collect(choice.image(), choice.target().devices()).features();
  }

  @Override
  public Set<String> requiredExtensions() {
    return DeviceRequirements.collect(choice.image(), choice.target().devices()).extensions();
  }

  @Override
  public Optional<SwapchainPlan> plan(int width, int height) {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException(
          "the size of a window cannot be negative, but it is " + width + " by " + height);
    }
    WindowSurface.Snapshot now = surface.read();
    Extent window = new Extent(width, height, 1);
    WindowSurface.Geometry geometry = now.geometry();
    if (geometry != null && PlannedSwapchain.isMinimized(geometry, window)) {
      return Optional.empty();
    }
    // The surface may have changed since the choices were made.
    Spec chosen = Spec.of(choice.image());
    List<Finding> findings =
        SpecFindings.check(chosen, List.of(WindowTargets.target(surface, now)));
    if (!findings.isEmpty()) {
      throw new UnsupportedImageException(name, findings);
    }
    return Optional.of(
        new PlannedSwapchain(
            choice.image(),
            choice.maxExtent(),
            surface.handle(),
            now.facts(),
            requireNonNull(geometry),
            window,
            false));
  }

  @Override
  public VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image) {
    try {
      return wholeView().createInfo(stack, image);
    } catch (UnsupportedImageException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  @Override
  public VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image, Format viewFormat) {
    return wholeView().format(viewFormat).createInfo(stack, image);
  }

  private ViewPlan wholeView() {
    return PlannedView.whole(name, choice.image(), choice.target());
  }

  @Override
  public String toString() {
    return String.join(
        ", ",
        name + ": " + format(),
        colorSpace().name(),
        WordLists.and(usage()),
        presentMode().name(),
        compositeAlpha().name());
  }
}
