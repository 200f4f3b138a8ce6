/** A device that answers image queries, its answers, and the rules that an image breaks on it. */
@NullMarked
package dev.imagespec.internal.device;

import org.jspecify.annotations.NullMarked;
