package dev.imagespec;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Gathers the {@link ImageSpec}s and {@link SwapchainSpec}s that a type nests or lists. The build
 * generates {@code <Type>Capabilities}, an {@link ImageSetCapabilities} for them all.
 *
 * <pre>{@code
 * @ImageSet({SceneDepth.class, Shadows.class})
 * interface Frame {}
 *
 * FrameCapabilities frame = FrameCapabilities.on(gpu);
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@java.lang.annotation.Target(ElementType.TYPE)
public @interface ImageSet {
  /** Specs, sets or types that nest specs, besides those nested in this type; none by default. */
  Class<?>[] value() default {};
}
