/**
 * The {@link dev.imagespec.ImageSpec} annotation, the Vulkan vocabulary that it is written in, and
 * the verdicts and interfaces that come back.
 */
@NullMarked
package dev.imagespec;

import org.jspecify.annotations.NullMarked;
