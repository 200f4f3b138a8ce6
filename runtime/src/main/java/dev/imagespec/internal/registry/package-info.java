/** Facts from vk.xml that are not vocabulary: what brings each name, and the device features. */
@NullMarked
package dev.imagespec.internal.registry;

import org.jspecify.annotations.NullMarked;
