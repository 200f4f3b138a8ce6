package dev.imagespec.cli.audit;

import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.text.WordLists;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Groups violations, and keeps one example of each group. */
final class ViolationCollector {
  private final Map<QueryPromise, Map<String, PromiseViolation>> groups =
      new EnumMap<>(QueryPromise.class);

  void add(QueryPromise promise, String what, FormatQuery request, Supplier<String> detail) {
    groups
        .computeIfAbsent(promise, p -> new LinkedHashMap<>())
        .compute(
            what,
            (key, known) ->
                known == null
                    ? new PromiseViolation(
                        promise, what, 1, describe(request) + ": " + detail.get())
                    : new PromiseViolation(promise, what, known.count() + 1, known.example()));
  }

  List<PromiseViolation> list() {
    return groups.values().stream().flatMap(group -> group.values().stream()).toList();
  }

  private static String describe(FormatQuery request) {
    String flags =
        request.flags() == 0 ? "" : ", flags " + WordLists.array(ImageFlag.fromVk(request.flags()));
    return request.format()
        + ", "
        + request.type()
        + ", "
        + request.tiling()
        + ", usage "
        + WordLists.array(ImageUsage.fromVk(request.usage()))
        + flags;
  }

  static String describe(QueryAnswer answer) {
    return answer.isSupported() ? describe(answer.properties()) : answer.status().name();
  }

  static String describe(ImageFormatProperties p) {
    return p.maxExtent()
        + ", "
        + p.maxMipLevels()
        + " levels, "
        + p.maxArrayLayers()
        + " layers, samples "
        + BitMasks.sampleCounts(p.sampleCounts())
        + ", "
        + Long.toUnsignedString(p.maxResourceSize())
        + " bytes";
  }
}
