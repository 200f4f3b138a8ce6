/**
 * Reads the statements about a device that profiles, viewer reports and captures have in common.
 */
@NullMarked
package dev.imagespec.internal.capability;

import org.jspecify.annotations.NullMarked;
