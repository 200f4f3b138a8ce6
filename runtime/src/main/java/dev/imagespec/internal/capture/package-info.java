/** Records a GPU's answers to the image query, and writes and reads them as a capture file. */
@NullMarked
package dev.imagespec.internal.capture;

import org.jspecify.annotations.NullMarked;
