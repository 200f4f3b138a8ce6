package dev.imagespec.internal.createinfo;

import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ViewDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program's own {@code VkImageViewCreateInfo}, with the same two parts as a {@link
 * ParsedImageInfo}. It does not contain the image's handle, so equal views of equal images are
 * equal.
 */
public record ParsedViewInfo(@Nullable ViewDescription view, List<RuleFault> faults) {}
