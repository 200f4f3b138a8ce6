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
 * A whole image, for engines that learn of their images at run time. It is checked by the rules
 * that check an {@link ImageSpec}. Immutable; made by {@link ImageQuery#extent}.
 */
public final class SizedImage {
  private final ImageDescription image;

  SizedImage(ImageDescription image) {
    this.image = image;
  }

  private SizedImage with(ImageField field, int value) {
    return new SizedImage(image.with(image.size().with(field, ImageSize.concrete(field, value))));
  }

  /** Sets the mip levels: a number (1 by default) or {@link ImageSpec#FULL_CHAIN}. */
  public SizedImage mipLevels(int levels) {
    return with(ImageField.MIP_LEVELS, levels);
  }

  /** Sets the array layers; 1 by default. */
  public SizedImage arrayLayers(int layers) {
    return with(ImageField.ARRAY_LAYERS, layers);
  }

  /** Sets the sample count; 1 by default. */
  public SizedImage samples(int count) {
    return new SizedImage(image.withSamples(count));
  }

  /** Sets the initial layout; undefined by default. */
  public SizedImage initialLayout(ImageLayout layout) {
    return new SizedImage(image.with(requireNonNull(layout, "layout")));
  }

  /** Declares the kinds of view that the program makes, so that they are checked too. */
  public SizedImage viewTypes(ImageViewType... types) {
    return new SizedImage(image.withViewTypes(List.of(types)));
  }

  /** Returns whether the image can be created and used on the target, or on its share. */
  public boolean isSupportedOn(Target target) {
    return SpecCheck.holds(Spec.of(image), List.of(ResolvedTarget.from(target)));
  }

  /** Returns all that speaks against the image, with fixes; nothing if it is supported. */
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
