package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;

import dev.imagespec.Extent;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.model.Answer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkImageFormatProperties;

/**
 * Reads a {@code VkImageFormatProperties}. A driver gives only a handful of distinct answers, and
 * allocating one costs a tenth of a query, so equal ones share an object. The driver is asked every
 * time.
 */
final class PropertiesReader {
  /** Answers are immutable, so threads may race here: the loser only allocates. */
  private final @Nullable Answer[] seen = new Answer[64];

  /** The supported answer with these properties and no outputs. */
  Answer read(long at) {
    long extent = at + VkImageFormatProperties.MAXEXTENT;
    int width = count(extent + VkExtent3D.WIDTH);
    int height = count(extent + VkExtent3D.HEIGHT);
    int depth = count(extent + VkExtent3D.DEPTH);
    int levels = count(at + VkImageFormatProperties.MAXMIPLEVELS);
    int layers = count(at + VkImageFormatProperties.MAXARRAYLAYERS);
    int samples = memGetInt(at + VkImageFormatProperties.SAMPLECOUNTS);
    long bytes = memGetLong(at + VkImageFormatProperties.MAXRESOURCESIZE);

    int slot = (height + levels + layers + 3 * samples) & (seen.length - 1);
    Answer answer = seen[slot];
    if (answer != null) {
      ImageFormatProperties p = answer.properties();
      Extent max = p.maxExtent();
      if (max.width() == width
          && max.height() == height
          && max.depth() == depth
          && p.maxMipLevels() == levels
          && p.maxArrayLayers() == layers
          && p.sampleCounts() == samples
          && p.maxResourceSize() == bytes) {
        return answer;
      }
    }
    answer =
        Answer.exact(
            new ImageFormatProperties(
                new Extent(width, height, depth), levels, layers, samples, bytes));
    seen[slot] = answer;
    return answer;
  }

  private static int count(long at) {
    return FactsReader.clamp(memGetInt(at));
  }
}
