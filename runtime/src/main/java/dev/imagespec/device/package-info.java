/** This machine's GPUs as targets. */
@NullMarked
package dev.imagespec.device;

import org.jspecify.annotations.NullMarked;
