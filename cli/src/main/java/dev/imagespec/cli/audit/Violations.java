package dev.imagespec.cli.audit;

import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.text.Words;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Groups violations, and keeps one example of each group. */
final class Violations {
  private final Map<Promise, Map<String, Violation>> groups = new EnumMap<>(Promise.class);

  void add(Promise promise, String what, Request request, Supplier<String> detail) {
    groups
        .computeIfAbsent(promise, p -> new LinkedHashMap<>())
        .compute(
            what,
            (key, known) ->
                known == null
                    ? new Violation(promise, what, 1, describe(request) + ": " + detail.get())
                    : new Violation(promise, what, known.count() + 1, known.example()));
  }

  List<Violation> list() {
    return groups.values().stream().flatMap(group -> group.values().stream()).toList();
  }

  private static String describe(Request request) {
    String flags =
        request.flags() == 0 ? "" : ", flags " + Words.array(ImageFlag.fromVk(request.flags()));
    return request.format()
        + ", "
        + request.type()
        + ", "
        + request.tiling()
        + ", usage "
        + Words.array(ImageUsage.fromVk(request.usage()))
        + flags;
  }

  static String describe(Answer answer) {
    return answer.isSupported() ? describe(answer.properties()) : answer.status().name();
  }

  static String describe(ImageFormatProperties p) {
    return p.maxExtent()
        + ", "
        + p.maxMipLevels()
        + " levels, "
        + p.maxArrayLayers()
        + " layers, samples "
        + Masks.sampleCounts(p.sampleCounts())
        + ", "
        + Long.toUnsignedString(p.maxResourceSize())
        + " bytes";
  }
}
