package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Extent;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.SwapchainPlan;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.internal.driver.SwapchainInfoWriter;
import dev.imagespec.internal.driver.WindowSurface;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.SurfaceRequest;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/**
 * The one implementation of {@link SwapchainPlan}.
 *
 * @param image the chosen image, whose size is still open
 * @param largestImage the GPU's limit for such an image, which a surface's own limit may exceed
 * @param window the size that the program gave
 * @param rotatesItself whether the program applies the surface's current transform
 */
record PlannedSwapchain(
    ImageDescription image,
    Extent largestImage,
    long surface,
    SurfaceFacts facts,
    WindowSurface.Geometry geometry,
    Extent window,
    boolean rotatesItself)
    implements SwapchainPlan {

  private static final Set<SurfaceTransform> QUARTER_TURNS =
      EnumSet.of(
          SurfaceTransform.ROTATE_90,
          SurfaceTransform.ROTATE_270,
          SurfaceTransform.HORIZONTAL_MIRROR_ROTATE_90,
          SurfaceTransform.HORIZONTAL_MIRROR_ROTATE_270);

  /** On Windows the surface's own size is then zero. On Wayland only the program knows. */
  static boolean isMinimized(WindowSurface.Geometry geometry, Extent window) {
    return isEmpty(geometry.max()) || isEmpty(shownSize(geometry, window));
  }

  private static boolean isEmpty(Extent extent) {
    return extent.width() == 0 || extent.height() == 0;
  }

  /** Returns the window's size as the player sees it, which is after any rotation. */
  private static Extent shownSize(WindowSurface.Geometry geometry, Extent window) {
    return Objects.requireNonNullElse(geometry.current(), window);
  }

  @Override
  public Extent extent() {
    Extent shown = shownSize(geometry, window);
    boolean swapped = QUARTER_TURNS.contains(transform());
    Extent min = geometry.min();
    Extent max = geometry.max();
    return new Extent(
        clamp(
            swapped ? shown.height() : shown.width(),
            min.width(),
            Math.min(max.width(), largestImage.width())),
        clamp(
            swapped ? shown.width() : shown.height(),
            min.height(),
            Math.min(max.height(), largestImage.height())),
        1);
  }

  private static int clamp(int value, int min, int max) {
    return Math.max(min, Math.min(value, max));
  }

  @Override
  public SurfaceTransform transform() {
    return !rotatesItself && facts.transforms().contains(SurfaceTransform.IDENTITY)
        ? SurfaceTransform.IDENTITY
        : geometry.currentTransform();
  }

  @Override
  public int minImageCount() {
    SurfaceRequest presentation = requireNonNull(image.presentation());
    if (SurfaceRequest.isShared(presentation.presentModes().get(0))) {
      return 1; // VUID-VkSwapchainCreateInfoKHR-minImageCount-01383
    }
    int wish = presentation.imageCount();
    return facts.clampImageCount(
        wish == SwapchainSpec.ONE_MORE_THAN_MINIMUM ? facts.minImageCount() + 1 : wish);
  }

  @Override
  public SwapchainPlan preRotated() {
    return new PlannedSwapchain(image, largestImage, surface, facts, geometry, window, true);
  }

  @Override
  public VkSwapchainCreateInfoKHR createInfo(MemoryStack stack, long oldSwapchain) {
    VkSwapchainCreateInfoKHR info =
        SwapchainInfoWriter.write(stack, image)
            .surface(surface)
            .minImageCount(minImageCount())
            .preTransform((int) transform().vkValue())
            .oldSwapchain(oldSwapchain);
    Extent extent = extent();
    info.imageExtent().set(extent.width(), extent.height());
    return info;
  }

  @Override
  public String toString() {
    return "at least %d images of %d by %d, with the transform %s"
        .formatted(minImageCount(), extent().width(), extent().height(), transform());
  }
}
