package dev.imagespec;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * A view of an {@link ImagePlan}. Each setter returns a new plan and never throws for a Vulkan
 * rule; {@link #check} tells what is wrong. Immutable and thread-safe; only imagespec implements
 * this interface.
 */
public interface ViewPlan {
  /** As a count: all levels or layers from the base on. */
  int REMAINING = -1;

  /**
   * Sets the type. By default it is the first of the spec's {@code viewTypes}, or else follows from
   * the image: a cube for 6 cube-compatible layers, an array for several others.
   */
  ViewPlan type(ImageViewType type);

  /**
   * Sets the format. By default it is the image's own, or that of the plane in {@link #aspects}.
   * Where that has no use or is not among the {@code viewFormats}, it is the first of them that
   * has.
   */
  ViewPlan format(Format format);

  /** Sets the mip levels; by default all, or the first where Vulkan allows only one. */
  ViewPlan levels(int base, int count);

  /**
   * Sets the layers, or the slices of a volume; by default all, or as many as the default type
   * shows.
   */
  ViewPlan layers(int base, int count);

  /**
   * Sets the aspects. By default they are the image's, but depth alone where the view can be bound
   * to a shader, and the plane where the format is a plane's.
   */
  default ViewPlan aspects(ImageAspect... aspects) {
    return aspects(List.of(aspects));
  }

  /** Sets the aspects, such as those of {@link ImageAspect#fromVk(int)}. */
  ViewPlan aspects(Collection<ImageAspect> aspects);

  /** Sets the usage; by default those of the image's usages that the view's format supports. */
  default ViewPlan usage(ImageUsage... usage) {
    return usage(List.of(usage));
  }

  /** Sets the usage, such as that of {@link ImageUsage#fromVk(int)}. */
  ViewPlan usage(Collection<ImageUsage> usage);

  /**
   * Sets where red, green, blue and alpha come from: {@code VkComponentMapping}. By default each is
   * itself, unless a texture file says otherwise.
   */
  ViewPlan swizzle(ComponentSwizzle r, ComponentSwizzle g, ComponentSwizzle b, ComponentSwizzle a);

  /** Sets the {@code VkSamplerYcbcrConversion}, which must be of the view's format; 0 is none. */
  ViewPlan conversion(long conversion);

  /** Returns all that speaks against the view; nothing if {@code vkCreateImageView} is valid. */
  List<Finding> check();

  /**
   * Describes the view with its pNext chain.
   *
   * @param image the {@code VkImage} that was created from the image's plan
   * @throws UnsupportedImageException if there are findings
   */
  VkImageViewCreateInfo createInfo(MemoryStack stack, long image);

  /** Returns the device features to enable for this view, by their Vulkan member names. */
  Set<String> requiredFeatures();

  /** Returns the device extensions to enable for this view. */
  Set<String> requiredExtensions();
}
