/** What a profile or a device report proves, and the built-in ones. */
@NullMarked
package dev.imagespec.internal.profile;

import org.jspecify.annotations.NullMarked;
