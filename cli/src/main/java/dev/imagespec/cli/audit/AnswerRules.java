package dev.imagespec.cli.audit;

import dev.imagespec.Extent;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.UsageFeatures;
import dev.imagespec.internal.profile.Derivation;
import dev.imagespec.internal.profile.SampleCounts;

/** The rules of {@code VkImageFormatProperties} for one supported request. */
final class AnswerRules {
  private AnswerRules() {}

  static void check(Facts facts, Request request, ImageFormatProperties answer, Violations out) {
    extent(facts, request, answer.maxExtent(), out);
    levels(request, answer, out);
    layers(facts, request, answer.maxArrayLayers(), out);
    samples(facts, request, answer.sampleCounts(), out);
    if (Long.compareUnsigned(answer.maxResourceSize(), Derivation.LEAST_RESOURCE_SIZE) < 0) {
      out.add(
          Promise.RESOURCE_SIZE,
          "maxResourceSize is below 2^31",
          request,
          () -> answer.maxResourceSize() + " bytes");
    }
  }

  /** "Allowed Extent Values Based on Image Type". */
  private static void extent(Facts facts, Request request, Extent max, Violations out) {
    Limit limit = Derivation.dimension(request);
    boolean hasHeight = request.type() != ImageType.TYPE_1D;
    boolean hasDepth = request.type() == ImageType.TYPE_3D;
    int side =
        Math.min(
            max.width(),
            Math.min(hasHeight ? max.height() : max.width(), hasDepth ? max.depth() : max.width()));
    if (side < facts.limit(limit)) {
      String images = request.has(ImageFlag.CUBE_COMPATIBLE) ? "cube" : request.type().name();
      out.add(
          Promise.EXTENT,
          images + " extents are below " + limit.vkName,
          request,
          () -> max + ", but the limit is " + facts.limit(limit));
    }
    if ((!hasHeight && max.height() != 1) || (!hasDepth && max.depth() != 1)) {
      out.add(
          Promise.EXTENT,
          "a dimension that " + request.type() + " lacks is not 1",
          request,
          max::toString);
    }
  }

  private static void levels(Request request, ImageFormatProperties answer, Violations out) {
    Extent max = answer.maxExtent();
    int chain = Size.chain(Math.max(max.width(), Math.max(max.height(), max.depth())));
    int levels = answer.maxMipLevels();
    boolean mayBeOne = request.tiling() == ImageTiling.LINEAR || request.format().isYcbcr();
    if (levels != chain && !(mayBeOne && levels == 1)) {
      out.add(
          Promise.MIP_LEVELS,
          "maxMipLevels is " + (levels < chain ? "below" : "above") + " the full chain",
          request,
          () -> levels + " levels, but " + max + " has " + chain);
    }
  }

  private static void layers(Facts facts, Request request, int layers, Violations out) {
    int limit = facts.limit(Limit.ARRAY_LAYERS);
    boolean mayBeOne =
        request.tiling() == ImageTiling.LINEAR
            || request.type() == ImageType.TYPE_3D
            || request.format().isYcbcr();
    if (layers < limit && !(mayBeOne && layers == 1)) {
      out.add(
          Promise.ARRAY_LAYERS,
          "maxArrayLayers is below maxImageArrayLayers",
          request,
          () -> layers + " layers, but the limit is " + limit);
    }
  }

  /** "Supported Sample Counts". */
  private static void samples(Facts facts, Request request, int counts, Violations out) {
    if (SampleCounts.isOnlyOne(facts, request)) {
      if (counts != 1) {
        out.add(
            Promise.SAMPLE_COUNTS,
            "an image that cannot be multisampled has other counts than 1",
            request,
            () -> "samples " + Masks.sampleCounts(counts));
      }
      return;
    }
    // A usage borrowed through EXTENDED_USAGE has no limit that speaks of this format.
    boolean borrowed =
        UsageFeatures.lacking(request.usage(), facts.features(request.format(), request.tiling()))
            != 0;
    int least = borrowed ? 1 : SampleCounts.ofUsage(facts, request.format(), request.usage());
    if ((least & ~counts) != 0) {
      out.add(
          Promise.SAMPLE_COUNTS,
          "a count that the limits promise is missing",
          request,
          () ->
              "samples "
                  + Masks.sampleCounts(counts)
                  + ", but the limits give "
                  + Masks.sampleCounts(least));
    }
  }
}
