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

/**
 * Checks that removing a usage or flag bit from a query never lowers its limits or gets it refused.
 */
final class MonotonicityRules {
  /**
   * These flags are exempt if EXTENDED_USAGE is set, because together they exist to allow usages
   * that the format itself lacks.
   */
  private static final long WIDENING =
      VulkanBit.toVk(
          ImageFlag.EXTENDED_USAGE,
          ImageFlag.MUTABLE_FORMAT,
          ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);

  private MonotonicityRules() {}

  /** Compares a supported query with each query that has one bit less. */
  static void check(
      FormatQuery request,
      RecordedAnswers.QueryKind kind,
      Map<RecordedAnswers.QueryKind, QueryAnswer[]> answers,
      ViolationCollector violations) {
    int usage = (int) request.usage();
    QueryAnswer[] byUsage = requireNonNull(answers.get(kind));
    for (int rest = usage; rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      if (isValidUsage(usage ^ bit) && allowsMoreWithTheBit(byUsage[usage ^ bit], byUsage[usage])) {
        report(request, ImageUsage.fromVk(bit), byUsage[usage ^ bit], byUsage[usage], violations);
      }
    }
    long flags = request.has(ImageFlag.EXTENDED_USAGE) ? kind.flags() & ~WIDENING : kind.flags();
    for (long rest = flags; rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      QueryAnswer[] fewer =
          answers.get(
              new RecordedAnswers.QueryKind(kind.type(), kind.tiling(), kind.flags() ^ bit));
      if (fewer != null && allowsMoreWithTheBit(fewer[usage], byUsage[usage])) {
        report(request, ImageFlag.fromVk(bit), fewer[usage], byUsage[usage], violations);
      }
    }
  }

  /** Returns whether an image can have this usage mask. A driver may refuse any other mask. */
  private static boolean isValidUsage(int usage) {
    return usage != 0
        && (!BitMasks.has(usage, ImageUsage.TRANSIENT_ATTACHMENT)
            || (usage & BitMasks.ATTACHMENT) != 0);
  }

  private static boolean allowsMoreWithTheBit(QueryAnswer fewer, QueryAnswer more) {
    return !fewer.isSupported() || !fewer.and(more).properties().equals(more.properties());
  }

  private static void report(
      FormatQuery request,
      Set<?> bit,
      QueryAnswer fewer,
      QueryAnswer more,
      ViolationCollector violations) {
    String effect = fewer.isSupported() ? " raises a limit" : " turns a refusal into support";
    violations.add(
        QueryPromise.MONOTONIC,
        "adding " + WordLists.and(bit) + effect,
        request,
        () ->
            ViolationCollector.describe(more)
                + ", but without it "
                + ViolationCollector.describe(fewer));
  }
}
