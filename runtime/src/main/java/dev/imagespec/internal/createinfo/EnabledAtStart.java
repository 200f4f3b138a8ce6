package dev.imagespec.internal.createinfo;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a program enabled when it created its logical devices. The program need not require all of
 * it, because many engines enable whatever the GPU offers.
 *
 * @param gpu the name of the GPU, or "" if the program never asked for its properties
 * @param minorVersion the x of Vulkan 1.x: the lower of the instance's version and the GPU's
 * @param extensions the device extensions, sorted
 * @param features the device features by their names in vk.xml, sorted
 * @param instanceExtensions sorted. They belong to the player's system and not to the GPU, so no
 *     device is counted out for them.
 */
public record EnabledAtStart(
    String gpu,
    int minorVersion,
    List<String> extensions,
    List<String> features,
    List<String> instanceExtensions) {
  public EnabledAtStart {
    extensions = sorted(extensions);
    features = sorted(features);
    instanceExtensions = sorted(instanceExtensions);
  }

  /** Returns what two logical devices enabled together. */
  public EnabledAtStart and(EnabledAtStart other) {
    return new EnabledAtStart(
        gpu.isEmpty() ? other.gpu : gpu,
        Math.max(minorVersion, other.minorVersion),
        both(extensions, other.extensions),
        both(features, other.features),
        both(instanceExtensions, other.instanceExtensions));
  }

  private static List<String> both(List<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  private static List<String> sorted(Collection<String> names) {
    return names.stream().distinct().sorted().toList();
  }
}
