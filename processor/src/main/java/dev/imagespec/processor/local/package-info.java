/** The target "local" in a build: the guarded GPUs, with the LWJGL that the processor carries. */
@NullMarked
package dev.imagespec.processor.local;

import org.jspecify.annotations.NullMarked;
