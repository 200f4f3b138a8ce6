/**
 * Derives the default view of an image, and completes a view of which a program set some members.
 */
@NullMarked
package dev.imagespec.internal.view;

import org.jspecify.annotations.NullMarked;
