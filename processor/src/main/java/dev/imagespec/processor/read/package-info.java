/** Reads annotation values into specs and sets, whichever compiler gave them. */
@NullMarked
package dev.imagespec.processor.read;

import org.jspecify.annotations.NullMarked;
