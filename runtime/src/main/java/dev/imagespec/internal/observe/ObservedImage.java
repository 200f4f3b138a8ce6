package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that is known so far of the images that differ only in size.
 *
 * @param largest the largest of them, with the features that any of them needed
 * @param sizes null if the image could not be read
 * @param callers the stacks that made them, the first one first
 * @param witnesses for each problem, a sighting that has it
 */
record ObservedImage(
    ParsedImageInfo largest,
    @Nullable ObservedSizeRange sizes,
    List<List<StackTraceElement>> callers,
    Set<ImageViewType> viewTypes,
    List<Format> viewFormats,
    List<Finding> findings,
    List<Sighting> witnesses) {

  /** An image, or a view of it. */
  record Sighting(ParsedImageInfo image, @Nullable ParsedViewInfo view) {}

  @Nullable Format format() {
    return largest.image() == null ? null : largest.image().format();
  }

  /** Whether there are findings, and the user has a fallback for each. */
  boolean isExcused(IgnoredFindings ignored) {
    return !findings.isEmpty() && findings.stream().allMatch(f -> ignored.covers(format(), f));
  }
}
