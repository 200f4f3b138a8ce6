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
 * A GPU's answers to the plain image query, with all that is alike stored once.
 *
 * @param kinds the combinations of type, tiling and flags that were asked
 * @param answers each distinct answer; a refusal is all zeros
 * @param rows for usage 1 to 255, an index into answers
 * @param formats for each kind, an index into rows, or {@link #NOT_ASKED}
 */
public record RecordedAnswers(
    long knownFormatFeatures,
    List<Kind> kinds,
    List<ImageFormatProperties> answers,
    List<List<Integer>> rows,
    Map<Format, List<Integer>> formats) {
  /** All of a plain request but its format and usage. */
  public record Kind(ImageType type, ImageTiling tiling, long flags) {}

  static final int NOT_ASKED = -1;
  static final int USAGES = (int) BitMasks.CORE_USAGE;
  static final long FLAGS =
      VulkanBit.toVk(
          ImageFlag.MUTABLE_FORMAT,
          ImageFlag.CUBE_COMPATIBLE,
          ImageFlag.ARRAY_2D_COMPATIBLE,
          ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE,
          ImageFlag.EXTENDED_USAGE);

  /** Asks a device everything, and tells after each format how many are done. */
  public static RecordedAnswers record(Device device, IntConsumer progress) {
    List<Kind> kinds = kinds(device.facts());
    Map<ImageFormatProperties, Integer> answers = new LinkedHashMap<>();
    Map<List<Integer>, Integer> rows = new LinkedHashMap<>();
    Map<Format, List<Integer>> formats = new EnumMap<>(Format.class);
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED && device.facts().knows(format)) {
        List<Integer> byKind = new ArrayList<>();
        for (Kind kind : kinds) {
          if (!applies(kind, format)) {
            byKind.add(NOT_ASKED);
            continue;
          }
          List<Integer> row = new ArrayList<>(USAGES);
          for (int usage = 1; usage <= USAGES; usage++) {
            row.add(
                index(
                    answers,
                    device
                        .answer(
                            FormatQuery.of(format, kind.type(), kind.tiling(), usage, kind.flags()))
                        .properties()));
          }
          byKind.add(index(rows, row));
        }
        formats.put(format, byKind);
      }
      progress.accept(format.ordinal() + 1);
    }
    return new RecordedAnswers(
        device.facts().toDraft().knownFormatFeatures,
        kinds,
        List.copyOf(answers.keySet()),
        List.copyOf(rows.keySet()),
        formats);
  }

  private static <T> int index(Map<T, Integer> known, T value) {
    Integer index = known.putIfAbsent(value, known.size());
    return index == null ? known.size() - 1 : index;
  }

  /** Every valid combination of type, tiling and the common flags that a device knows. */
  public static List<Kind> kinds(DeviceFacts facts) {
    List<Kind> kinds = new ArrayList<>();
    for (ImageType type : ImageType.values()) {
      for (ImageTiling tiling : List.of(ImageTiling.OPTIMAL, ImageTiling.LINEAR)) {
        for (long flags = 0; flags <= FLAGS; flags++) {
          if ((flags & ~FLAGS) == 0
              && facts.knowsBits(0, flags)
              && (type == ImageType.TYPE_2D || !BitMasks.has(flags, ImageFlag.CUBE_COMPATIBLE))
              && (type == ImageType.TYPE_3D || !BitMasks.has(flags, ImageFlag.ARRAY_2D_COMPATIBLE))
              && (BitMasks.has(flags, ImageFlag.MUTABLE_FORMAT)
                  || !BitMasks.has(flags, ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE))) {
            kinds.add(new Kind(type, tiling, flags));
          }
        }
      }
    }
    return kinds;
  }

  public static boolean applies(Kind kind, Format format) {
    return format.isCompressed()
        || !BitMasks.has(kind.flags(), ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
  }

  /** The answer for a format and a core usage, if it was recorded. */
  @Nullable ImageFormatProperties find(Format format, Kind kind, long usage) {
    List<Integer> byKind = formats.get(format);
    int column = kinds.indexOf(kind);
    if (byKind == null || column < 0 || usage == 0 || byKind.get(column) == NOT_ASKED) {
      return null;
    }
    return answers.get(rows.get(byKind.get(column)).get((int) usage - 1));
  }
}
