/** Gives the tests their drivers, the validation layer, other programs and reference files. */
@NullMarked
package dev.imagespec.testbed;

import org.jspecify.annotations.NullMarked;
