/** The layer over {@code javax.annotation.processing}: javac, ecj and kapt. */
@NullMarked
package dev.imagespec.processor.javac;

import org.jspecify.annotations.NullMarked;
