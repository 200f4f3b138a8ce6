/**
 * Reads KTX2, KTX and DDS files: their headers, the places of their mip levels, and the layout of
 * their texels in a staging buffer. Nothing here knows of devices. The package {@code texturecheck}
 * decides whether targets support a file.
 */
@NullMarked
package dev.imagespec.internal.texture;

import org.jspecify.annotations.NullMarked;
