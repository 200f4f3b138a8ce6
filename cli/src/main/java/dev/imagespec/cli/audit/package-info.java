/**
 * Checks a driver's answers against the specification's chapter "Additional Image Capabilities".
 */
@NullMarked
package dev.imagespec.cli.audit;

import org.jspecify.annotations.NullMarked;
