/**
 * Derives what a profile or a device report promises about images, and contains the built-in
 * targets.
 */
@NullMarked
package dev.imagespec.internal.profile;

import org.jspecify.annotations.NullMarked;
