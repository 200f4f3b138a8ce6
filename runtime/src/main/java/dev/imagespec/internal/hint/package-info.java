/** Finds likely problems with a spec that passes, such as a use that it does not declare. */
@NullMarked
package dev.imagespec.internal.hint;

import org.jspecify.annotations.NullMarked;
