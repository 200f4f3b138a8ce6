package dev.imagespec.sample;

import dev.imagespec.Extent;
import dev.imagespec.SwapchainPlan;
import dev.imagespec.device.Gpu;
import org.jspecify.annotations.Nullable;

/** The windowed mode. It presents a turning cube until its window is closed. */
public final class WindowedRenderer {
  private final Window window;
  private final LogicalDevice device;
  private final ScreenCapabilities screen;
  private final CubePass pass;
  private final long start = System.nanoTime();
  private @Nullable Swapchain swapchain;

  /** The window's size when the swapchain was planned, or null if a new one is needed anyway. */
  private @Nullable Extent plannedSize;

  private WindowedRenderer(
      Window window, Gpu gpu, ScreenCapabilities screen, LogicalDevice device) {
    this.window = window;
    this.screen = screen;
    this.device = device;
    pass = new CubePass(device, MultisampledTargets.query(gpu, screen.format()));
  }

  public static void main(String[] args) {
    try (Window window = new Window(2 * Frame.WIDTH, 2 * Frame.HEIGHT)) {
      for (Gpu gpu : window.gpus()) {
        WindowImagesCapabilities images = WindowImagesCapabilities.on(gpu, window.surface);
        System.out.println(images.explain());
        if (images.isSupported()) {
          run(window, gpu, images);
          return;
        }
      }
      throw new IllegalStateException("no GPU supports the window's images");
    }
  }

  private static void run(Window window, Gpu gpu, WindowImagesCapabilities images) {
    ScreenCapabilities screen = ScreenCapabilities.query(gpu, window.surface);
    System.out.println(screen);
    try (LogicalDevice device =
        new LogicalDevice(gpu, screen.presentQueueFamilies()::contains, images::enable)) {
      new WindowedRenderer(window, gpu, screen, device).presentUntilClosed();
    }
  }

  private void presentUntilClosed() {
    try {
      boolean paused = false;
      while (window.staysOpen()) {
        Swapchain current = window.isIconified() ? null : currentSwapchain();
        if (paused != (current == null)) {
          paused = !paused;
          System.out.println(paused ? "Paused while the window is minimised" : "Resumed");
        }
        if (current == null) {
          window.awaitEvent();
        } else if (!current.present((System.nanoTime() - start) / 1e9f)) {
          plannedSize = null;
        }
      }
    } finally {
      if (swapchain != null) {
        swapchain.close();
      }
    }
  }

  /**
   * Returns a swapchain that fits the window, or null while the window has no size. The sizes are
   * compared because on Wayland no Vulkan call reports that a window was resized.
   */
  private @Nullable Swapchain currentSwapchain() {
    Extent size = window.size();
    if (!size.equals(plannedSize)) {
      SwapchainPlan plan = screen.plan(size.width(), size.height()).orElse(null);
      if (plan == null) {
        return null;
      }
      Swapchain old = swapchain;
      swapchain = new Swapchain(device, screen, plan, pass, old);
      plannedSize = size;
      if (old != null) {
        old.close();
      }
      System.out.println("Created a swapchain: " + plan);
    }
    return swapchain;
  }
}
