/**
 * Runs one compilation. It reads the options, has each spec read, checked and written, and collects
 * the messages.
 */
@NullMarked
package dev.imagespec.processor.prove;

import org.jspecify.annotations.NullMarked;
