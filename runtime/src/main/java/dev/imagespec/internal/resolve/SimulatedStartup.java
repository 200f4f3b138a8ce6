package dev.imagespec.internal.resolve;

import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.population.TargetDevice;

/**
 * The version, extensions and features that a program is offered when it runs as a device. The
 * agent's simulation and the search of {@code imagespec run} both ask here, so that they agree.
 *
 * <p>A real device may have all that its report does not deny. A profile denies nothing, since it
 * is only a minimum, so it is simulated as a device that has that minimum and no more.
 */
public record SimulatedStartup(StartupSupport support, TargetDevice member) {
  private static final String SWAPCHAIN = "VK_KHR_swapchain";

  /** Returns the x of the highest Vulkan 1.x that a game finds on this device. */
  public int minorVersion() {
    int minor = member.device().facts().apiVersion();
    while (support.mayHaveVersion(member, minor + 1)) {
      minor++;
    }
    return minor;
  }

  public boolean mayHaveExtension(String name) {
    // A program must enable the portability subset if the real GPU has it, so that stays visible.
    // Many profiles say nothing about windows, although every player's device can show one.
    return name.equals(DeviceFacts.PORTABILITY)
        || (isProfile() && name.equals(SWAPCHAIN))
        || support.mayHaveExtension(member, name);
  }

  public boolean mayHaveFeature(String name) {
    return isProfile() ? member.hasFeature(name) : support.mayHaveFeature(member, name);
  }

  private boolean isProfile() {
    return !member.device().facts().isDevice();
  }
}
