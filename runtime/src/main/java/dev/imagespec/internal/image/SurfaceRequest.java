package dev.imagespec.internal.image;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.ImageField;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainSpec;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * What a swapchain asks of its surface, besides the format and the usage of its images.
 *
 * @param presentModes fallbacks in order of preference
 * @param compositeAlphas fallbacks in order of preference
 * @param imageCount a wish, or {@link SwapchainSpec#ONE_MORE_THAN_MINIMUM}
 */
public record SurfaceRequest(
    ColorSpace colorSpace,
    List<PresentMode> presentModes,
    List<CompositeAlpha> compositeAlphas,
    int imageCount) {

  /** The defaults of {@link SwapchainSpec}, which every surface supports. */
  public static final SurfaceRequest DEFAULT =
      new SurfaceRequest(
          ColorSpace.SRGB_NONLINEAR,
          List.of(PresentMode.FIFO),
          List.of(
              CompositeAlpha.OPAQUE,
              CompositeAlpha.INHERIT,
              CompositeAlpha.PRE_MULTIPLIED,
              CompositeAlpha.POST_MULTIPLIED),
          SwapchainSpec.ONE_MORE_THAN_MINIMUM);

  public SurfaceRequest {
    requireNonNull(colorSpace, "colorSpace");
    presentModes = List.copyOf(new LinkedHashSet<>(presentModes));
    compositeAlphas = List.copyOf(new LinkedHashSet<>(compositeAlphas));
  }

  public SurfaceRequest withColorSpace(ColorSpace other) {
    return new SurfaceRequest(other, presentModes, compositeAlphas, imageCount);
  }

  public SurfaceRequest withPresentModes(List<PresentMode> other) {
    return new SurfaceRequest(colorSpace, other, compositeAlphas, imageCount);
  }

  public SurfaceRequest withCompositeAlphas(List<CompositeAlpha> other) {
    return new SurfaceRequest(colorSpace, presentModes, other, imageCount);
  }

  public SurfaceRequest withImageCount(int other) {
    return new SurfaceRequest(colorSpace, presentModes, compositeAlphas, other);
  }

  /** Returns the members of the annotation that these values come from. */
  List<SpecMember> members() {
    return List.of(
        SpecMember.single(ImageField.COLOR_SPACE, colorSpace),
        SpecMember.array(ImageField.PRESENT_MODE, presentModes),
        SpecMember.array(ImageField.COMPOSITE_ALPHA, compositeAlphas),
        SpecMember.single(
            ImageField.IMAGES,
            imageCount == SwapchainSpec.ONE_MORE_THAN_MINIMUM
                ? "ONE_MORE_THAN_MINIMUM"
                : String.valueOf(imageCount)));
  }

  /** Whether the program and the display share a single image in a mode. */
  public static boolean isShared(PresentMode mode) {
    return mode == PresentMode.SHARED_DEMAND_REFRESH
        || mode == PresentMode.SHARED_CONTINUOUS_REFRESH;
  }
}
