/** Turns the broken rules of many devices into the findings that a user reads. */
@NullMarked
package dev.imagespec.internal.explain;

import org.jspecify.annotations.NullMarked;
