/** The figures of docs/performance.md. Each is a ratio of two things measured in one run. */
@NullMarked
package dev.imagespec.benchmarks;

import org.jspecify.annotations.NullMarked;
