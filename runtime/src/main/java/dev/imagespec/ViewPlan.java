package dev.imagespec;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * A view of an {@link ImagePlan}. Each setter returns a new plan. A setter does not throw when the
 * view breaks a rule of Vulkan; {@link #check} tells what is wrong. A view plan is immutable and
 * thread-safe. Only imagespec implements this interface.
 */
public interface ViewPlan {
  /** A count that stands for all levels or layers from the base onwards. */
  int REMAINING = -1;

  /**
   * Sets the {@code viewType}. By default it is the first of the spec's {@code viewTypes}. If the
   * spec has none, it follows from the image: for example, 6 cube-compatible layers give a cube,
   * and several plain layers give an array.
   */
  ViewPlan type(ImageViewType type);

  /**
   * Sets the format. By default the view has the image's format, or the plane's if {@link #aspects}
   * names a plane. If that format supports none of the image's usages, or is missing from {@code
   * viewFormats}, the view takes the first listed format that supports one.
   */
  ViewPlan format(Format format);

  /**
   * Sets the mip levels. By default the view shows all of them, or only the first if Vulkan allows
   * such a view no more than one.
   */
  ViewPlan levels(int base, int count);

  /**
   * Sets the array layers, or the slices of a 3D image that is viewed as 2D. By default the view
   * shows all of them, or as many as its default type can show.
   */
  ViewPlan layers(int base, int count);

  /**
   * Sets the aspects. By default the view has all aspects of the image, with two exceptions. A
   * depth and stencil view that can be bound to a shader has depth alone, and a view in the format
   * of a plane has that plane.
   */
  default ViewPlan aspects(ImageAspect... aspects) {
    return aspects(List.of(aspects));
  }

  /** Sets the aspects, such as those of {@link ImageAspect#fromVk(int)}. */
  ViewPlan aspects(Collection<ImageAspect> aspects);

  /**
   * Sets the usage. By default the view has those of the image's usages that its format supports.
   */
  default ViewPlan usage(ImageUsage... usage) {
    return usage(List.of(usage));
  }

  /** Sets the usage, such as that of {@link ImageUsage#fromVk(int)}. */
  ViewPlan usage(Collection<ImageUsage> usage);

  /**
   * Sets where red, green, blue and alpha come from, as in {@code VkComponentMapping}. By default
   * no component is moved, unless the image comes from a texture file that has a swizzle.
   */
  ViewPlan swizzle(ComponentSwizzle r, ComponentSwizzle g, ComponentSwizzle b, ComponentSwizzle a);

  /**
   * Sets the {@code VkSamplerYcbcrConversion}, which must have been created for the view's format.
   * The default is 0, which means none.
   */
  ViewPlan conversion(long conversion);

  /** Returns every problem of the view. The list is empty if {@code vkCreateImageView} is valid. */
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
