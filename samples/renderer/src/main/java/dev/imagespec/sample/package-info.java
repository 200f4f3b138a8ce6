/** The images of a small deferred renderer, declared once and created on a real driver. */
@NullMarked
package dev.imagespec.sample;

import org.jspecify.annotations.NullMarked;
