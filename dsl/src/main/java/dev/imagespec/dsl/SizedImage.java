package dev.imagespec.dsl;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.explain.QueryFindings;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * An image with a size, for engines that learn of their images only at run time. It is checked by
 * the same rules as an {@link ImageSpec}. {@link ImageQuery#extent} creates one. It is immutable,
 * so each method that sets something returns a new image.
 */
public final class SizedImage {
  private final ImageDescription image;

  SizedImage(ImageDescription image) {
    this.image = image;
  }

  private SizedImage with(ImageField field, int value) {
    return new SizedImage(image.with(image.size().with(field, ImageSize.concrete(field, value))));
  }

  /** Sets the number of mip levels, which may be {@link ImageSpec#FULL_CHAIN}. The default is 1. */
  public SizedImage mipLevels(int levels) {
    return with(ImageField.MIP_LEVELS, levels);
  }

  /** Sets the number of array layers. The default is 1. */
  public SizedImage arrayLayers(int layers) {
    return with(ImageField.ARRAY_LAYERS, layers);
  }

  /** Sets the sample count. The default is 1. */
  public SizedImage samples(int count) {
    return new SizedImage(image.withSamples(count));
  }

  /** Sets the initial layout. The default is {@link ImageLayout#UNDEFINED}. */
  public SizedImage initialLayout(ImageLayout layout) {
    return new SizedImage(image.with(requireNonNull(layout, "layout")));
  }

  /** Declares the types of view that the program creates, so that they are checked too. */
  public SizedImage viewTypes(ImageViewType... types) {
    return new SizedImage(image.withViewTypes(List.of(types)));
  }

  /**
   * Returns whether every device of the target can create and use the image. If the target has a
   * share, it is enough that this share of its devices can.
   */
  public boolean isSupportedOn(Target target) {
    return SpecCheck.passes(Spec.of(image), List.of(ResolvedTarget.from(target)));
  }

  /**
   * Returns the reasons why the target does not support the image, each with its fixes. The list is
   * empty if the image is supported.
   */
  public List<Finding> check(Target target) {
    return SpecFindings.check(Spec.of(image), List.of(ResolvedTarget.from(target)));
  }

  /**
   * Returns the image's plan, with its views and copy regions.
   *
   * @throws UnsupportedImageException if the target does not support the image
   */
  public ImagePlan plan(Target target) {
    return ImagePlanner.plan(
        QueryFindings.subject(image.request()), image, ResolvedTarget.from(target));
  }

  /**
   * Returns the create info with its pNext chain, for {@code vkCreateImage} or VMA.
   *
   * @throws UnsupportedImageException if the target does not support the image
   */
  public VkImageCreateInfo createInfo(MemoryStack stack, Target target) {
    return plan(target).createInfo(stack);
  }

  /** Returns the device features that a program must enable for the image. */
  public Set<String> requiredFeatures(Target target) {
    return plan(target).requiredFeatures();
  }

  /** Returns the device extensions that a program must enable for the image. */
  public Set<String> requiredExtensions(Target target) {
    return plan(target).requiredExtensions();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SizedImage sized && image.equals(sized.image);
  }

  @Override
  public int hashCode() {
    return image.hashCode();
  }

  @Override
  public String toString() {
    return Spec.of(image).members().toString();
  }
}
