/** Reads the headers of KTX2, KTX and DDS files, and describes their images to the checker. */
@NullMarked
package dev.imagespec.internal.texture;

import org.jspecify.annotations.NullMarked;
