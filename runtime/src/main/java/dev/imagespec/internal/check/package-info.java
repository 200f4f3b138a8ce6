/** The one checker behind every front end: description, rules, target, findings. */
@NullMarked
package dev.imagespec.internal.check;

import org.jspecify.annotations.NullMarked;
