/** The populations of devices that an image is checked on, and the names of their devices. */
@NullMarked
package dev.imagespec.internal.population;

import org.jspecify.annotations.NullMarked;
