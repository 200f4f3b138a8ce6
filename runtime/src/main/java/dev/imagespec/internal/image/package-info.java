/**
 * The descriptions of images that every front end translates into: a format query, an image, a
 * view, and a spec, which is an image with open choices.
 */
@NullMarked
package dev.imagespec.internal.image;

import org.jspecify.annotations.NullMarked;
