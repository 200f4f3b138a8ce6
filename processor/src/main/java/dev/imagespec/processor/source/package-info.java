/**
 * The interfaces through which the processor sees a compiler. Both javac and KSP implement them.
 */
@NullMarked
package dev.imagespec.processor.source;

import org.jspecify.annotations.NullMarked;
