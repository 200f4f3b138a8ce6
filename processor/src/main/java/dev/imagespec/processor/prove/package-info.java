/** One compilation: its options, and each spec from reading over checking to its class. */
@NullMarked
package dev.imagespec.processor.prove;

import org.jspecify.annotations.NullMarked;
