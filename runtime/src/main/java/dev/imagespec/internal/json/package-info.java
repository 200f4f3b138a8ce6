/** Reads and writes JSON, and words syntax errors with their file and line. */
@NullMarked
package dev.imagespec.internal.json;

import org.jspecify.annotations.NullMarked;
