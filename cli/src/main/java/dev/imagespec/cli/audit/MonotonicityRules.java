package dev.imagespec.cli.audit;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.text.WordLists;
import java.util.Map;
import java.util.Set;

/** A query with fewer usage or flag bits must be no more limited than one with more. */
final class MonotonicityRules {
  /** With EXTENDED_USAGE, these exist to allow usages that the format itself lacks. */
  private static final long WIDENING =
      VulkanBit.toVk(
          ImageFlag.EXTENDED_USAGE,
          ImageFlag.MUTABLE_FORMAT,
          ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);

  private MonotonicityRules() {}

  /** Compares a supported request with each that has one bit less. */
  static void check(
      FormatQuery request,
      RecordedAnswers.Kind kind,
      Map<RecordedAnswers.Kind, QueryAnswer[]> answers,
      ViolationCollector out) {
    int usage = (int) request.usage();
    QueryAnswer[] byUsage = requireNonNull(answers.get(kind));
    for (int rest = usage; rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      if (isUsage(usage ^ bit) && loosens(byUsage[usage ^ bit], byUsage[usage])) {
        report(request, ImageUsage.fromVk(bit), byUsage[usage ^ bit], byUsage[usage], out);
      }
    }
    long flags = request.has(ImageFlag.EXTENDED_USAGE) ? kind.flags() & ~WIDENING : kind.flags();
    for (long rest = flags; rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      QueryAnswer[] fewer =
          answers.get(new RecordedAnswers.Kind(kind.type(), kind.tiling(), kind.flags() ^ bit));
      if (fewer != null && loosens(fewer[usage], byUsage[usage])) {
        report(request, ImageFlag.fromVk(bit), fewer[usage], byUsage[usage], out);
      }
    }
  }

  /** A driver may refuse a usage that no image can have. */
  private static boolean isUsage(int usage) {
    return usage != 0
        && (!BitMasks.has(usage, ImageUsage.TRANSIENT_ATTACHMENT)
            || (usage & BitMasks.ATTACHMENT) != 0);
  }

  private static boolean loosens(QueryAnswer fewer, QueryAnswer more) {
    return !fewer.isSupported() || !fewer.and(more).properties().equals(more.properties());
  }

  private static void report(
      FormatQuery request,
      Set<?> bit,
      QueryAnswer fewer,
      QueryAnswer more,
      ViolationCollector out) {
    String effect = fewer.isSupported() ? " raises a limit" : " turns a refusal into support";
    out.add(
        QueryPromise.MONOTONIC,
        "adding " + WordLists.and(bit) + effect,
        request,
        () ->
            ViolationCollector.describe(more)
                + ", but without it "
                + ViolationCollector.describe(fewer));
  }
}
