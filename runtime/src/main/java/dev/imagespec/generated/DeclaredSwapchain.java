package dev.imagespec.generated;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainPlan;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** The base of every generated class of a swapchain. Immutable and thread-safe. */
public abstract class DeclaredSwapchain implements SwapchainCapabilities {
  /** A spec's choices on one surface. */
  public static final class State {
    private final SwapchainCapabilities chosen;

    State(SwapchainCapabilities chosen) {
      this.chosen = chosen;
    }
  }

  private final SwapchainCapabilities chosen;

  protected DeclaredSwapchain(State state) {
    chosen = state.chosen;
  }

  @Override
  public final Format format() {
    return chosen.format();
  }

  @Override
  public final ColorSpace colorSpace() {
    return chosen.colorSpace();
  }

  @Override
  public final PresentMode presentMode() {
    return chosen.presentMode();
  }

  @Override
  public final CompositeAlpha compositeAlpha() {
    return chosen.compositeAlpha();
  }

  @Override
  public final Set<ImageUsage> usage() {
    return chosen.usage();
  }

  @Override
  public final Set<FormatFeature> formatFeatures() {
    return chosen.formatFeatures();
  }

  @Override
  public final List<Integer> presentQueueFamilies() {
    return chosen.presentQueueFamilies();
  }

  @Override
  public final Set<String> requiredFeatures() {
    return chosen.requiredFeatures();
  }

  @Override
  public final Set<String> requiredExtensions() {
    return chosen.requiredExtensions();
  }

  @Override
  public final Optional<SwapchainPlan> plan(int width, int height) {
    return chosen.plan(width, height);
  }

  @Override
  public final VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image) {
    return chosen.viewCreateInfo(stack, image);
  }

  @Override
  public final VkImageViewCreateInfo viewCreateInfo(
      MemoryStack stack, long image, Format viewFormat) {
    return chosen.viewCreateInfo(stack, image, viewFormat);
  }

  @Override
  public final String toString() {
    return chosen.toString();
  }
}
