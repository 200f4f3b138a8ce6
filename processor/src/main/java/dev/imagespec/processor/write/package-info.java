/** Writes the Java source of the generated classes. */
@NullMarked
package dev.imagespec.processor.write;

import org.jspecify.annotations.NullMarked;
