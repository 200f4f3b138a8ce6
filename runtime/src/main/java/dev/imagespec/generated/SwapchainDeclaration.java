package dev.imagespec.generated;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.VulkanBit;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.plan.ChosenSwapchain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SwapchainSpec} as generated code restates it. Each method sets the member of its name.
 */
public final class SwapchainDeclaration {
  final String name;
  final Spec spec;

  private SwapchainDeclaration(String name, Spec spec) {
    this.name = name;
    this.spec = spec;
  }

  /** Starts with the annotation's defaults. */
  public static SwapchainDeclaration of(String name, Format... formats) {
    return new SwapchainDeclaration(name, SwapchainImages.spec(List.of(formats)));
  }

  private SwapchainDeclaration with(Spec other) {
    return new SwapchainDeclaration(name, other);
  }

  public SwapchainDeclaration colorSpace(ColorSpace colorSpace) {
    return with(spec.with(spec.presentation().withColorSpace(colorSpace)));
  }

  public SwapchainDeclaration usage(ImageUsage... usage) {
    return with(spec.with(spec.request().withUsage(VulkanBit.toVk(usage))));
  }

  public SwapchainDeclaration optionalUsage(ImageUsage... usage) {
    return with(spec.withOptionalUsage(VulkanBit.toVk(usage)));
  }

  public SwapchainDeclaration presentMode(PresentMode... modes) {
    return with(spec.with(spec.presentation().withPresentModes(List.of(modes))));
  }

  public SwapchainDeclaration compositeAlpha(CompositeAlpha... modes) {
    return with(spec.with(spec.presentation().withCompositeAlphas(List.of(modes))));
  }

  public SwapchainDeclaration images(int count) {
    return with(spec.with(spec.presentation().withImageCount(count)));
  }

  public SwapchainDeclaration features(FormatFeature... features) {
    return with(spec.with(spec.image().withFeatures(VulkanBit.toVk(features))));
  }

  public SwapchainDeclaration viewFormats(Format... formats) {
    return with(SwapchainImages.withViewFormats(spec, List.of(formats)));
  }

  /** Makes the spec's choices on a {@code VkSurfaceKHR}, or throws with the findings. */
  public DeclaredSwapchain.State query(Gpu gpu, long surface) {
    return new DeclaredSwapchain.State(ChosenSwapchain.query(name, spec, gpu, surface));
  }

  /** Makes the spec's choices on a {@code VkSurfaceKHR}, or returns null if it is not supported. */
  public DeclaredSwapchain.@Nullable State find(Gpu gpu, long surface) {
    SwapchainCapabilities chosen = ChosenSwapchain.find(name, spec, gpu, surface);
    return chosen == null ? null : new DeclaredSwapchain.State(chosen);
  }
}
