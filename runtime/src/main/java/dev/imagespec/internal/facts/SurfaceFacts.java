package dev.imagespec.internal.facts;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.VulkanBit;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a GPU says of a window's surface, apart from its size and current orientation.
 *
 * @param formats in the driver's order
 * @param usage {@code supportedUsageFlags}, as a mask of {@link ImageUsage}
 * @param maxImageCount 0 if there is no limit
 */
public record SurfaceFacts(
    List<SurfaceFormat> formats,
    long usage,
    Set<PresentMode> presentModes,
    Set<CompositeAlpha> compositeAlphas,
    Set<SurfaceTransform> transforms,
    int minImageCount,
    int maxImageCount) {

  /** A {@code VkSurfaceFormatKHR}. */
  public record SurfaceFormat(Format format, ColorSpace colorSpace) {}

  /** Collects Vulkan's own numbers, and leaves out those that our vocabulary does not know. */
  public static final class Builder {
    private final Set<SurfaceFormat> formats = new LinkedHashSet<>();
    private final Set<PresentMode> presentModes = EnumSet.noneOf(PresentMode.class);
    public long usageFlags;
    public long compositeAlphaFlags;
    public long transformFlags;
    public int minImageCount;
    public int maxImageCount;

    public void addFormat(long vkFormat, long vkColorSpace) {
      for (Format format : Format.values()) {
        if (format.vkValue() == vkFormat && format != Format.UNDEFINED) {
          Arrays.stream(ColorSpace.values())
              .filter(colorSpace -> colorSpace.vkValue() == vkColorSpace)
              .forEach(colorSpace -> formats.add(new SurfaceFormat(format, colorSpace)));
        }
      }
    }

    public void addPresentMode(long vkPresentMode) {
      Arrays.stream(PresentMode.values())
          .filter(mode -> mode.vkValue() == vkPresentMode)
          .forEach(presentModes::add);
    }

    public SurfaceFacts build() {
      return new SurfaceFacts(
          List.copyOf(formats),
          usageFlags & VulkanBit.toVk(ImageUsage.values()),
          Collections.unmodifiableSet(EnumSet.copyOf(presentModes)),
          CompositeAlpha.fromVk(compositeAlphaFlags & VulkanBit.toVk(CompositeAlpha.values())),
          SurfaceTransform.fromVk(transformFlags & VulkanBit.toVk(SurfaceTransform.values())),
          minImageCount,
          maxImageCount);
    }
  }

  /**
   * Whether every query was answered. The specification demands at least one of each, so anything
   * less is what a failed query left behind.
   */
  public boolean isComplete() {
    return !formats.isEmpty()
        && usage != 0
        && !presentModes.isEmpty()
        && !compositeAlphas.isEmpty()
        && minImageCount > 0;
  }

  public SurfaceFacts withFormats(List<SurfaceFormat> other) {
    return new SurfaceFacts(
        other, usage, presentModes, compositeAlphas, transforms, minImageCount, maxImageCount);
  }

  /** Returns the number of images nearest to a wish that this surface allows. */
  public int clampImageCount(int wish) {
    int atLeastMinimum = Math.max(wish, minImageCount);
    return maxImageCount == 0 ? atLeastMinimum : Math.min(atLeastMinimum, maxImageCount);
  }
}
