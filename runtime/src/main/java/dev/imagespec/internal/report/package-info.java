/** What a game's images reach on its targets, as JSON and as one HTML page. */
@NullMarked
package dev.imagespec.internal.report;

import org.jspecify.annotations.NullMarked;
