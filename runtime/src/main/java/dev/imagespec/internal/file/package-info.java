/** Targets that users hand over: Vulkan Profiles JSON, captures, folders and lists of them. */
@NullMarked
package dev.imagespec.internal.file;

import org.jspecify.annotations.NullMarked;
