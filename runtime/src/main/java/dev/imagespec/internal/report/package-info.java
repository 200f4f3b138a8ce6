/** Writes on which devices a game's images pass, as JSON and as one HTML page. */
@NullMarked
package dev.imagespec.internal.report;

import org.jspecify.annotations.NullMarked;
