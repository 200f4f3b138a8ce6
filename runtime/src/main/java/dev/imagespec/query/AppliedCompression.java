package dev.imagespec.query;

import java.util.Set;

/**
 * The compression that a device would apply: {@code VkImageCompressionPropertiesEXT}.
 *
 * @param mode the kind of compression
 * @param bitsPerComponent the fixed rates on offer, each from 1 to 24
 */
public record AppliedCompression(Compression.Mode mode, Set<Integer> bitsPerComponent) {
  /** Copies the set. */
  public AppliedCompression {
    bitsPerComponent = Set.copyOf(bitsPerComponent);
  }
}
