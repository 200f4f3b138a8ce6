/** Turns the values of annotations into specs and sets. It works the same under every compiler. */
@NullMarked
package dev.imagespec.processor.read;

import org.jspecify.annotations.NullMarked;
