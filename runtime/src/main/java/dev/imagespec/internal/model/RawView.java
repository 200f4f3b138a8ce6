package dev.imagespec.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program's own {@code VkImageViewCreateInfo}, in the manner of {@link RawImage}. It does not
 * hold the image's handle, so equal views of equal images are equal.
 */
public record RawView(@Nullable View view, List<Fault> faults) {}
