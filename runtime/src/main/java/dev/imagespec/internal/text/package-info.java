/**
 * Spells names, lists and failures for messages. Like every internal package, it may change in any
 * release.
 */
@NullMarked
package dev.imagespec.internal.text;

import org.jspecify.annotations.NullMarked;
