/**
 * Checks texture files on targets. It turns each header into a spec for the checker, suggests what
 * to export instead of a file that is refused, and sums up the results for a whole game.
 */
@NullMarked
package dev.imagespec.internal.texturecheck;

import org.jspecify.annotations.NullMarked;
