/**
 * Makes a spec's choices for a target, and derives the chosen image's views, its copy regions, and
 * the features and extensions that a program must enable for it.
 */
@NullMarked
package dev.imagespec.internal.plan;

import org.jspecify.annotations.NullMarked;
