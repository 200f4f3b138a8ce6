package dev.imagespec.internal.image;

import dev.imagespec.Extent;

/**
 * A {@code VkBufferImageCopy} of one aspect of a whole level.
 *
 * @param offset where its bytes begin in the buffer
 * @param rowLength the texels from one row to the next, or 0 for tightly packed rows
 */
public record CopyRegion(
    long offset, int rowLength, int aspect, int level, int baseLayer, int layers, Extent extent) {}
