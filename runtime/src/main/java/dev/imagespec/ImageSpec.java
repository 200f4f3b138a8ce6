package dev.imagespec;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Declares a Vulkan image. The build proves it on every target and generates {@code
 * <Type>Capabilities}, which creates it.
 *
 * <pre>{@code
 * @ImageSpec(format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT},
 *            usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT, samples = {4, 1})
 * interface SceneDepth {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@java.lang.annotation.Target(ElementType.TYPE)
public @interface ImageSpec {
  /** The value is an argument of the generated {@code createInfo}. */
  int AT_RUN_TIME = -1;

  /** As many mip levels as the image's size allows. */
  int FULL_CHAIN = -2;

  /** One format, or fallbacks in order of preference, which are judged as a group. */
  Format[] format();

  /** Who picks from {@link #format}; by default the first supported one is taken. */
  FormatChoice formatChoice() default FormatChoice.FIRST_SUPPORTED;

  /** What the image is used for; at least one. */
  ImageUsage[] usage();

  /** Usages that are added at run time where the device allows; none by default. */
  ImageUsage[] optionalUsage() default {};

  /** {@code imageType}; 2D by default. */
  ImageType type() default ImageType.TYPE_2D;

  /** {@code tiling}; optimal by default. */
  ImageTiling tiling() default ImageTiling.OPTIMAL;

  /** Create flags; none by default. */
  ImageFlag[] flags() default {};

  /** Needs that usage does not imply, such as linear filtering, blending, blits or atomics. */
  FormatFeature[] features() default {};

  /** {@code extent.width}; {@link #AT_RUN_TIME} by default. */
  int width() default AT_RUN_TIME;

  /** {@code extent.height}; {@link #AT_RUN_TIME} by default, and 1 for a 1D image. */
  int height() default AT_RUN_TIME;

  /** {@code extent.depth}; {@link #AT_RUN_TIME} by default for a 3D image, else 1. */
  int depth() default AT_RUN_TIME;

  /** The largest run-time width, proved by the build and enforced at run time; none by default. */
  int maxWidth() default AT_RUN_TIME;

  /** The largest run-time height, proved by the build and enforced at run time; none by default. */
  int maxHeight() default AT_RUN_TIME;

  /** {@code mipLevels}: a number (1 by default), {@link #FULL_CHAIN} or {@link #AT_RUN_TIME}. */
  int mipLevels() default 1;

  /** {@code arrayLayers}: a number (1 by default; 6 make a cube) or {@link #AT_RUN_TIME}. */
  int arrayLayers() default 1;

  /** One sample count (1 by default), or counts in order of preference. */
  int[] samples() default 1;

  /** The formats that views may have: {@code VkImageFormatListCreateInfo}. None by default. */
  Format[] viewFormats() default {};

  /**
   * The kinds of view that the program makes, which the build proves. The first is the default of a
   * view. None by default, which derives that type from the image.
   */
  ImageViewType[] viewTypes() default {};

  /** The stencil aspect's own usage: {@code VkImageStencilUsageCreateInfo}. None by default. */
  ImageUsage[] stencilUsage() default {};

  /** At most one handle type: {@code VkExternalMemoryImageCreateInfo}. None by default. */
  ExternalHandle[] externalHandle() default {};

  /** Targets in place of the build's, for an image that ships on some platforms only. */
  String[] targets() default {};

  /** Whether the program copes without the image, so that only Invalid fails the build. */
  boolean optional() default false;
}
