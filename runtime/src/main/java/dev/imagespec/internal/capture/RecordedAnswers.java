package dev.imagespec.internal.capture;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A GPU's answers to {@code vkGetPhysicalDeviceImageFormatProperties}, for every format, kind of
 * image and combination of the core usages.
 *
 * <p>That is millions of answers, but few distinct ones, so they are stored in three levels. A
 * format and a kind give a row, a row and a usage give an index, and the index gives the answer.
 * Equal rows and equal answers are stored once.
 *
 * @param knownFormatFeatures the format features that the driver was able to report
 * @param kinds the combinations of type, tiling and flags that were queried
 * @param answers each distinct answer; a refusal is all zeros
 * @param rows each distinct row, which has an index into {@code answers} for the usages 1 to 255
 * @param formats for each format and kind, an index into {@code rows}, or {@link #NOT_ASKED}
 */
public record RecordedAnswers(
    long knownFormatFeatures,
    List<QueryKind> kinds,
    List<ImageFormatProperties> answers,
    List<List<Integer>> rows,
    Map<Format, List<Integer>> formats) {
  /** The parameters of a query other than its format and usage. */
  public record QueryKind(ImageType type, ImageTiling tiling, long flags) {}

  static final int NOT_ASKED = -1;
  static final int USAGES = (int) BitMasks.CORE_USAGE;

  /** The create flags whose combinations are recorded. */
  static final long FLAGS =
      VulkanBit.toVk(
          ImageFlag.MUTABLE_FORMAT,
          ImageFlag.CUBE_COMPATIBLE,
          ImageFlag.ARRAY_2D_COMPATIBLE,
          ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE,
          ImageFlag.EXTENDED_USAGE);

  /**
   * Makes every query on a device. After each format, {@code progress} gets the number of formats
   * that are done.
   */
  public static RecordedAnswers record(Device device, IntConsumer progress) {
    List<QueryKind> kinds = kinds(device.facts());
    Map<ImageFormatProperties, Integer> answers = new LinkedHashMap<>();
    Map<List<Integer>, Integer> rows = new LinkedHashMap<>();
    Map<Format, List<Integer>> formats = new EnumMap<>(Format.class);
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED && device.facts().knows(format)) {
        List<Integer> byKind = new ArrayList<>();
        for (QueryKind kind : kinds) {
          if (!applies(kind, format)) {
            byKind.add(NOT_ASKED);
            continue;
          }
          List<Integer> row = new ArrayList<>(USAGES);
          for (int usage = 1; usage <= USAGES; usage++) {
            row.add(
                intern(
                    answers,
                    device
                        .answer(
                            FormatQuery.of(format, kind.type(), kind.tiling(), usage, kind.flags()))
                        .properties()));
          }
          byKind.add(intern(rows, row));
        }
        formats.put(format, byKind);
      }
      progress.accept(format.ordinal() + 1);
    }
    return new RecordedAnswers(
        device.facts().toBuilder().knownFormatFeatures,
        kinds,
        List.copyOf(answers.keySet()),
        List.copyOf(rows.keySet()),
        formats);
  }

  /** Returns a value's index among the known ones, and adds it if it is new. */
  private static <T> int intern(Map<T, Integer> known, T value) {
    Integer index = known.putIfAbsent(value, known.size());
    return index == null ? known.size() - 1 : index;
  }

  /** Returns every valid combination of type, tiling and the common flags that a device knows. */
  public static List<QueryKind> kinds(DeviceFacts facts) {
    List<QueryKind> kinds = new ArrayList<>();
    for (ImageType type : ImageType.values()) {
      for (ImageTiling tiling : List.of(ImageTiling.OPTIMAL, ImageTiling.LINEAR)) {
        for (long flags = 0; flags <= FLAGS; flags++) {
          if ((flags & ~FLAGS) == 0
              && facts.knowsBits(0, flags)
              && (type == ImageType.TYPE_2D || !BitMasks.has(flags, ImageFlag.CUBE_COMPATIBLE))
              && (type == ImageType.TYPE_3D || !BitMasks.has(flags, ImageFlag.ARRAY_2D_COMPATIBLE))
              && (BitMasks.has(flags, ImageFlag.MUTABLE_FORMAT)
                  || !BitMasks.has(flags, ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE))) {
            kinds.add(new QueryKind(type, tiling, flags));
          }
        }
      }
    }
    return kinds;
  }

  /** Whether a format may be queried in a kind. Only compressed formats have block texel views. */
  public static boolean applies(QueryKind kind, Format format) {
    return format.isCompressed()
        || !BitMasks.has(kind.flags(), ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
  }

  /** Returns the recorded answer to a query, or null if that query was not made. */
  @Nullable ImageFormatProperties find(Format format, QueryKind kind, long usage) {
    List<Integer> byKind = formats.get(format);
    int column = kinds.indexOf(kind);
    if (byKind == null || column < 0 || usage == 0 || byKind.get(column) == NOT_ASKED) {
      return null;
    }
    return answers.get(rows.get(byKind.get(column)).get((int) usage - 1));
  }
}
