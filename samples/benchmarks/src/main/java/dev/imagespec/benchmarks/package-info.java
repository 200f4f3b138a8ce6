/**
 * Measures the figures of docs/performance.md. Most are ratios of two things measured in one run.
 */
@NullMarked
package dev.imagespec.benchmarks;

import org.jspecify.annotations.NullMarked;
