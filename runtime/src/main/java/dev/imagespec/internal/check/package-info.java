/** Decides whether an image or a spec passes on a device, and which rules it breaks there. */
@NullMarked
package dev.imagespec.internal.check;

import org.jspecify.annotations.NullMarked;
