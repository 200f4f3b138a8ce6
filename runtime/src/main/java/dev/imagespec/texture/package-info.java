/** Texture files: the image that a KTX2, KTX or DDS file needs, and whether targets have it. */
@NullMarked
package dev.imagespec.texture;

import org.jspecify.annotations.NullMarked;
