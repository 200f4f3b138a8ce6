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
  /**
   * Leaves a size open until run time, when it is an argument of the generated {@code createInfo}.
   */
  int AT_RUN_TIME = -1;

  /** Asks for as many mip levels as the image's size allows. */
  int FULL_CHAIN = -2;

  /**
   * The {@code format} of the image, or several fallbacks in order of preference. A list passes if
   * each device supports at least one of its formats, unless {@link #formatChoice} says otherwise.
   */
  Format[] format();

  /**
   * Who picks from {@link #format}. By default, the first format that the device supports is taken.
   */
  FormatChoice formatChoice() default FormatChoice.FIRST_SUPPORTED;

  /** The {@code usage} of the image. It needs at least one. */
  ImageUsage[] usage();

  /**
   * Usages that are added at run time if the device supports them, and left out otherwise. There
   * are none by default.
   */
  ImageUsage[] optionalUsage() default {};

  /** The {@code imageType}, which is 2D by default. */
  ImageType type() default ImageType.TYPE_2D;

  /** The {@code tiling}, which is optimal by default. */
  ImageTiling tiling() default ImageTiling.OPTIMAL;

  /** The {@code flags} of the create info. There are none by default. */
  ImageFlag[] flags() default {};

  /**
   * The format features that the program needs beyond those that {@link #usage} implies, such as
   * linear filtering, blending, blits or atomics. There are none by default.
   */
  FormatFeature[] features() default {};

  /**
   * The {@code extent.width}, at least 1. By default it is given {@linkplain #AT_RUN_TIME at run
   * time}.
   */
  int width() default AT_RUN_TIME;

  /**
   * The {@code extent.height}, at least 1. By default it is given {@linkplain #AT_RUN_TIME at run
   * time}, but it is always 1 for a 1D image.
   */
  int height() default AT_RUN_TIME;

  /**
   * The {@code extent.depth} of a 3D image, at least 1. By default it is given {@linkplain
   * #AT_RUN_TIME at run time}. It is always 1 for a 1D or 2D image.
   */
  int depth() default AT_RUN_TIME;

  /**
   * The largest width that the program will ask for at run time. The build proves the image at this
   * width, and {@code createInfo} refuses a larger one. By default there is no such bound.
   */
  int maxWidth() default AT_RUN_TIME;

  /**
   * The largest height that the program will ask for at run time. The build proves the image at
   * this height, and {@code createInfo} refuses a larger one. By default there is no such bound.
   */
  int maxHeight() default AT_RUN_TIME;

  /**
   * The {@code mipLevels}: a number, {@link #FULL_CHAIN} or {@link #AT_RUN_TIME}. The default is 1.
   */
  int mipLevels() default 1;

  /**
   * The {@code arrayLayers}: a number or {@link #AT_RUN_TIME}. The default is 1, and a cube has 6.
   */
  int arrayLayers() default 1;

  /**
   * The {@code samples} of the image, or several counts in order of preference. Each is a power of
   * two up to 64, and the default is 1.
   */
  int[] samples() default 1;

  /**
   * The formats that views of the image may have, as in {@code VkImageFormatListCreateInfo}. There
   * are none by default.
   */
  Format[] viewFormats() default {};

  /**
   * The types of view that the program makes, so that the build can prove them. A view has the
   * first of these types unless it is given another. By default the list is empty, and that type
   * follows from the image.
   */
  ImageViewType[] viewTypes() default {};

  /**
   * A separate usage for the stencil aspect, as in {@code VkImageStencilUsageCreateInfo}. By
   * default the stencil aspect has the image's {@link #usage}.
   */
  ImageUsage[] stencilUsage() default {};

  /**
   * The handle type through which the image's memory is shared, as in {@code
   * VkExternalMemoryImageCreateInfo}. At most one may be given, and there is none by default.
   */
  ExternalHandle[] externalHandle() default {};

  /**
   * The targets to check this image on, in place of the build's. Use this for an image that ships
   * on some platforms only.
   */
  String[] targets() default {};

  /**
   * Whether the program can run without the image. If so, the build fails only if the spec is
   * {@link Verdict#INVALID}. The default is false.
   */
  boolean optional() default false;
}
