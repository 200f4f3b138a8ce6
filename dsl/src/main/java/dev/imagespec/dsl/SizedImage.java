package dev.imagespec.dsl;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageSpec;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.check.Enablement;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.Queries;
import dev.imagespec.internal.driver.CreateInfos;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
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
  private final Image image;

  SizedImage(Image image) {
    this.image = image;
  }

  private SizedImage with(ImageField field, int value) {
    return new SizedImage(image.with(image.size().with(field, Size.concrete(field, value))));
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

  /** Returns whether every device of the target can create the image. */
  public boolean isSupportedOn(Target target) {
    return ImageCheck.holds(image, Devices.of(target).devices());
  }

  /** Returns all that speaks against the image, with fixes; nothing if it is supported. */
  public List<Finding> check(Target target) {
    return Checker.check(Spec.of(image), List.of(Devices.of(target)));
  }

  /**
   * Returns the create info with its pNext chain, for {@code vkCreateImage} or VMA.
   *
   * @throws UnsupportedImageException if the target does not support the image
   */
  public VkImageCreateInfo createInfo(MemoryStack stack, Target target) {
    requireSupport(target);
    return CreateInfos.image(stack, image);
  }

  /** Returns the device features that a program must enable for the image. */
  public Set<String> requiredFeatures(Target target) {
    return Enablement.of(image, requireSupport(target)).features();
  }

  /** Returns the device extensions that a program must enable for the image. */
  public Set<String> requiredExtensions(Target target) {
    return Enablement.of(image, requireSupport(target)).extensions();
  }

  private List<Device> requireSupport(Target target) {
    if (!isSupportedOn(target)) {
      throw new UnsupportedImageException(Queries.subject(image.request()), check(target));
    }
    return Devices.of(target).devices();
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
