/**
 * The surfaces of targets: the table of the fleets' surfaces, and the real devices that stand in
 * where a target records none. Only the check of a swapchain reads the table.
 */
@NullMarked
package dev.imagespec.internal.surface;

import org.jspecify.annotations.NullMarked;
