package dev.imagespec.internal.plan;

import dev.imagespec.Target;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.WindowSurface;
import dev.imagespec.internal.population.ResolvedTarget;

/** Makes the targets on which a swapchain is checked while the program runs. */
public final class WindowTargets {
  private WindowTargets() {}

  /** Returns a {@code Gpu} together with a {@code VkSurfaceKHR}, as that is now. */
  public static ResolvedTarget read(Target gpu, long surface) {
    WindowSurface window = surface(gpu, surface);
    return target(window, window.read());
  }

  /**
   * Returns a target for a program that has no surface yet. A {@code Gpu} is then checked on the
   * image and the extensions alone: the surfaces of other devices must not turn a player away. Any
   * other target is returned as it is, and is checked as in the build.
   */
  public static ResolvedTarget beforeSurface(ResolvedTarget target) {
    return target.devices().get(0) instanceof DriverDevice gpu
        ? ResolvedTarget.single(
            SurfaceDevice.withoutSurface(gpu, WindowSurface.enableableExtensions(gpu)))
        : target;
  }

  static WindowSurface surface(Target target, long surface) {
    if (ResolvedTarget.from(target).devices().get(0) instanceof DriverDevice gpu) {
      return new WindowSurface(gpu, surface);
    }
    throw new IllegalArgumentException(
        target.name() + " is not a GPU of this program, so it has no surface; use Gpu.of");
  }

  static ResolvedTarget target(WindowSurface window, WindowSurface.Snapshot now) {
    return ResolvedTarget.single(
        SurfaceDevice.of(
            window.gpu(),
            SurfaceDevice.Source.WINDOW,
            now.facts(),
            WindowSurface.enableableExtensions(window.gpu())));
  }
}
