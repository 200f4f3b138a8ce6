/** Reads Vulkan Profiles files, and turns them, viewer reports and captures into devices. */
@NullMarked
package dev.imagespec.internal.profilefile;

import org.jspecify.annotations.NullMarked;
