package dev.imagespec.query;

import dev.imagespec.FormatFeature;
import java.util.Set;

/**
 * A memory layout that Linux programs can share: {@code VkDrmFormatModifierProperties2EXT}.
 *
 * @param modifier the DRM format modifier
 * @param planeCount its memory planes
 * @param features what the format can do in this layout
 */
public record DrmModifier(long modifier, int planeCount, Set<FormatFeature> features) {
  /** Copies the set. */
  public DrmModifier {
    features = Set.copyOf(features);
  }
}
