/**
 * Builds the generated classes with JavaPoet. Text that comes from a user is always passed as an
 * argument and never as part of a format string, so a "$" in a name stays text.
 */
@NullMarked
package dev.imagespec.processor.write;

import org.jspecify.annotations.NullMarked;
