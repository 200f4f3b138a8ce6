/** What a build needs of a compiler, in words that fit both javac and KSP. */
@NullMarked
package dev.imagespec.processor.source;

import org.jspecify.annotations.NullMarked;
