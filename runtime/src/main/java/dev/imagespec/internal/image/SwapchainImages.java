package dev.imagespec.internal.image;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Describes a swapchain as a {@link Spec}. The specification's table of implied image creation
 * parameters makes its images ordinary ones: 2D and optimal, with one level, layer and sample.
 */
public final class SwapchainImages {
  private static final long MUTABLE =
      VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.EXTENDED_USAGE);

  private SwapchainImages() {}

  /** Returns a swapchain with some fallback formats and the defaults of the annotation. */
  public static Spec spec(List<Format> formats) {
    FormatQuery query =
        FormatQuery.of(formats.isEmpty() ? Format.UNDEFINED : formats.get(0))
            .withUsage(ImageUsage.COLOR_ATTACHMENT.vkValue());
    return Spec.of(ImageDescription.of(query, ImageSize.OPEN, 1))
        .withFormats(List.copyOf(formats))
        .with(SurfaceRequest.DEFAULT);
  }

  /** Replaces the view formats. The create flags that they imply are left to each candidate. */
  public static Spec withViewFormats(Spec spec, List<Format> viewFormats) {
    return spec.with(
        spec.request().without(ImageField.VIEW_FORMATS).withSpecLinks(viewFormats, 0, null));
  }

  /**
   * Returns what a swapchain's images are in one of its formats. If views may have another format,
   * the swapchain is mutable, which implies two create flags. Its list must then contain its own
   * format too (VUID-VkSwapchainCreateInfoKHR-flags-03168), whichever fallback that is.
   */
  static FormatQuery impliedQuery(FormatQuery declared, Format format) {
    Set<Format> viewFormats = new LinkedHashSet<>(List.of(format));
    viewFormats.addAll(declared.viewFormats());
    FormatQuery plain = declared.withFormat(format).without(ImageField.VIEW_FORMATS);
    return viewFormats.size() == 1
        ? plain
        : plain
            .withFlags(plain.flags() | MUTABLE)
            .with(new ChainLink.ViewFormats(List.copyOf(viewFormats)));
  }
}
