package dev.imagespec.cli.audit;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.file.Recording;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.text.Words;
import java.util.Map;
import java.util.Set;

/** A query with fewer usage or flag bits must be no more limited than one with more. */
final class Monotonicity {
  /** With EXTENDED_USAGE, these exist to allow usages that the format itself lacks. */
  private static final long WIDENING =
      VulkanBit.toVk(
          ImageFlag.EXTENDED_USAGE,
          ImageFlag.MUTABLE_FORMAT,
          ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);

  private Monotonicity() {}

  /** Compares a supported request with each that has one bit less. */
  static void check(
      Request request, Recording.Kind kind, Map<Recording.Kind, Answer[]> answers, Violations out) {
    int usage = (int) request.usage();
    Answer[] byUsage = requireNonNull(answers.get(kind));
    for (int rest = usage; rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      if (isUsage(usage ^ bit) && loosens(byUsage[usage ^ bit], byUsage[usage])) {
        report(request, ImageUsage.fromVk(bit), byUsage[usage ^ bit], byUsage[usage], out);
      }
    }
    long flags = request.has(ImageFlag.EXTENDED_USAGE) ? kind.flags() & ~WIDENING : kind.flags();
    for (long rest = flags; rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      Answer[] fewer =
          answers.get(new Recording.Kind(kind.type(), kind.tiling(), kind.flags() ^ bit));
      if (fewer != null && loosens(fewer[usage], byUsage[usage])) {
        report(request, ImageFlag.fromVk(bit), fewer[usage], byUsage[usage], out);
      }
    }
  }

  /** A driver may refuse a usage that no image can have. */
  private static boolean isUsage(int usage) {
    return usage != 0
        && (!Masks.has(usage, ImageUsage.TRANSIENT_ATTACHMENT) || (usage & Masks.ATTACHMENT) != 0);
  }

  private static boolean loosens(Answer fewer, Answer more) {
    return !fewer.isSupported() || !fewer.and(more).properties().equals(more.properties());
  }

  private static void report(
      Request request, Set<?> bit, Answer fewer, Answer more, Violations out) {
    String effect = fewer.isSupported() ? " raises a limit" : " turns a refusal into support";
    out.add(
        Promise.MONOTONIC,
        "adding " + Words.and(bit) + effect,
        request,
        () -> Violations.describe(more) + ", but without it " + Violations.describe(fewer));
  }
}
