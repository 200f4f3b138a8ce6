package dev.imagespec.internal.createinfo;

import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program's own {@code VkImageCreateInfo}, as far as imagespec understands it.
 *
 * @param image all that was understood, or null if that is too little to check
 * @param faults the parts that were left out, on any device. A fault is Unproven for what is
 *     unknown, Invalid for a malformed struct. There is at least one if there is no image.
 */
public record ParsedImageInfo(@Nullable ImageDescription image, List<RuleFault> faults) {}
