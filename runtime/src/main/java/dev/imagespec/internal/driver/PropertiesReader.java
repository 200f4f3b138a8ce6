package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;

import dev.imagespec.Extent;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.device.QueryAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code VkImageFormatProperties}. A driver gives only a handful of distinct answers, and
 * allocating one costs a tenth of a query, so equal ones share an object. The driver is asked every
 * time.
 */
final class PropertiesReader {
  /** An answer with the 32 bytes that it was read from. */
  private record Seen(long first, long second, long third, long bytes, QueryAnswer answer) {}

  /** These are immutable, so threads may race here: the loser only allocates. */
  private final @Nullable Seen[] seen = new Seen[64];

  /** The supported answer with these properties and no outputs. */
  QueryAnswer read(long at) {
    long first = memGetLong(at);
    long second = memGetLong(at + 8);
    long third = memGetLong(at + 16);
    long bytes = memGetLong(at + 24);
    int slot = (int) (((first + 3 * second + 5 * third) * 0x9E3779B97F4A7C15L) >>> 58);
    Seen known = seen[slot];
    if (known == null
        || known.first() != first
        || known.second() != second
        || known.third() != third
        || known.bytes() != bytes) {
      known = new Seen(first, second, third, bytes, QueryAnswer.exact(properties(at)));
      seen[slot] = known;
    }
    return known.answer();
  }

  private static ImageFormatProperties properties(long at) {
    return new ImageFormatProperties(
        new Extent(count(at), count(at + 4), count(at + 8)),
        count(at + 12),
        count(at + 16),
        memGetInt(at + 20),
        memGetLong(at + 24));
  }

  private static int count(long at) {
    return FactsReader.clamp(memGetInt(at));
  }
}
