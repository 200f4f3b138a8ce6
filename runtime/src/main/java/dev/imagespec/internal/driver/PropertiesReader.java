package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;

import dev.imagespec.Extent;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.model.Answer;
import org.jspecify.annotations.Nullable;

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
    int width = count(at);
    int height = count(at + 4);
    int depth = count(at + 8);
    int levels = count(at + 12);
    int layers = count(at + 16);
    int samples = memGetInt(at + 20);
    long bytes = memGetLong(at + 24);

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
