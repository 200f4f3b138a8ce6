/**
 * What is known of one device, or of every device that meets a profile: its version, extensions,
 * features, limits and format features.
 */
@NullMarked
package dev.imagespec.internal.facts;

import org.jspecify.annotations.NullMarked;
