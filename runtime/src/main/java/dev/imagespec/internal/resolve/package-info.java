/** Turns the text of a target list into targets. */
@NullMarked
package dev.imagespec.internal.resolve;

import org.jspecify.annotations.NullMarked;
