/** The annotation processor: it reads specs, has them checked, reports findings, writes classes. */
@NullMarked
package dev.imagespec.processor;

import org.jspecify.annotations.NullMarked;
