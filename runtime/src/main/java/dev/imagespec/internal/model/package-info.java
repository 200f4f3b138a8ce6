/** The description of an image, what is known of a device, and the faults found between them. */
@NullMarked
package dev.imagespec.internal.model;

import org.jspecify.annotations.NullMarked;
