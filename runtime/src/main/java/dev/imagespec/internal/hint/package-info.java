/** Likely uses that a spec does not declare and its targets do not promise. */
@NullMarked
package dev.imagespec.internal.hint;

import org.jspecify.annotations.NullMarked;
