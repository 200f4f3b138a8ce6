package dev.imagespec;

/**
 * Says that no swapchain can be created now, because the window has a size of zero. {@link
 * SwapchainCapabilities#plan} tells the same without an exception.
 */
public final class WindowMinimizedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  WindowMinimizedException() {
    super(
        "the window is minimised or has a size of zero, so it can have no swapchain; wait until it"
            + " has a size again, which plan(width, height) tells without an exception");
  }
}
