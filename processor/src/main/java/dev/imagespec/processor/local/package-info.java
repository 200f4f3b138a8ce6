/** This machine's GPUs, reached through a child JVM so that no driver can harm the compiler. */
@NullMarked
package dev.imagespec.processor.local;

import org.jspecify.annotations.NullMarked;
