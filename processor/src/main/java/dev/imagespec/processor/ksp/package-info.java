/** The layer over KSP 2. Nothing else links to it, so a Java build needs no KSP. */
@NullMarked
package dev.imagespec.processor.ksp;

import org.jspecify.annotations.NullMarked;
