/** Turns the Khronos registry, profiles and device reports into the project's own tables. */
@NullMarked
package dev.imagespec.generator;

import org.jspecify.annotations.NullMarked;
