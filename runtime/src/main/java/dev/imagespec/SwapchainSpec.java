package dev.imagespec;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Declares a swapchain. The build proves it on every target, as it does an {@link ImageSpec}, and
 * generates {@code <Type>Capabilities}, a {@link SwapchainCapabilities} that makes the choices on
 * the player's surface.
 *
 * <pre>{@code
 * @SwapchainSpec(
 *     format = {Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB},
 *     presentMode = {PresentMode.MAILBOX, PresentMode.FIFO},
 *     images = 3)
 * interface Screen {}
 *
 * ScreenCapabilities screen = ScreenCapabilities.query(gpu, surface);
 * VkSwapchainCreateInfoKHR info = screen.createInfo(stack, width, height);
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@java.lang.annotation.Target(ElementType.TYPE)
public @interface SwapchainSpec {
  /** The default of {@link #images}: one image more than the surface's {@code minImageCount}. */
  int ONE_MORE_THAN_MINIMUM = -1;

  /** {@code imageFormat}: one format, or fallbacks in order of preference. */
  Format[] format();

  /**
   * {@code imageColorSpace}; {@link ColorSpace#SRGB_NONLINEAR} by default. For any other, the
   * program must create its instance with {@code VK_EXT_swapchain_colorspace}.
   */
  ColorSpace colorSpace() default ColorSpace.SRGB_NONLINEAR;

  /**
   * {@code imageUsage}; {@link ImageUsage#COLOR_ATTACHMENT} by default. Both the surface and the
   * format must support each usage.
   */
  ImageUsage[] usage() default ImageUsage.COLOR_ATTACHMENT;

  /** Usages that are added at run time where the surface and the format allow; none by default. */
  ImageUsage[] optionalUsage() default {};

  /**
   * {@code presentMode}: one mode, or fallbacks in order of preference. The default is {@link
   * PresentMode#FIFO}, which is the only mode that every surface has.
   */
  PresentMode[] presentMode() default PresentMode.FIFO;

  /**
   * {@code compositeAlpha}: one mode, or fallbacks in order of preference. The default lists all
   * four, because no single one is on every surface. The window is opaque in each of them if the
   * program writes an alpha of 1.
   */
  CompositeAlpha[] compositeAlpha() default {
    CompositeAlpha.OPAQUE,
    CompositeAlpha.INHERIT,
    CompositeAlpha.PRE_MULTIPLIED,
    CompositeAlpha.POST_MULTIPLIED
  };

  /**
   * The number of images that the program would like, which is clamped to what the surface allows
   * and becomes {@code minImageCount}. The default is {@link #ONE_MORE_THAN_MINIMUM}.
   */
  int images() default ONE_MORE_THAN_MINIMUM;

  /** Format features that the usage does not imply, such as blending or blits; none by default. */
  FormatFeature[] features() default {};

  /**
   * The formats that views may have besides the swapchain's own; none by default. They need {@code
   * VK_KHR_swapchain_mutable_format}, which few phones have.
   */
  Format[] viewFormats() default {};

  /** Targets in place of the build's, for a swapchain that is used on some platforms only. */
  String[] targets() default {};

  /** Whether the program copes without this swapchain, so that only Invalid fails the build. */
  boolean optional() default false;
}
