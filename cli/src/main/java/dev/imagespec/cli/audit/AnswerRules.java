package dev.imagespec.cli.audit;

import dev.imagespec.Extent;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.profile.AnswerDerivation;
import dev.imagespec.internal.profile.SampleCounts;

/**
 * Checks the answer to one supported query against the rules of {@code VkImageFormatProperties}.
 */
final class AnswerRules {
  private AnswerRules() {}

  static void check(
      DeviceFacts facts,
      FormatQuery request,
      ImageFormatProperties answer,
      ViolationCollector violations) {
    checkExtent(facts, request, answer.maxExtent(), violations);
    checkMipLevels(request, answer, violations);
    checkArrayLayers(facts, request, answer.maxArrayLayers(), violations);
    checkSampleCounts(facts, request, answer.sampleCounts(), violations);
    if (Long.compareUnsigned(answer.maxResourceSize(), AnswerDerivation.LEAST_RESOURCE_SIZE) < 0) {
      violations.add(
          QueryPromise.RESOURCE_SIZE,
          "maxResourceSize is below 2^31",
          request,
          () -> answer.maxResourceSize() + " bytes");
    }
  }

  /** Checks the specification's section "Allowed Extent Values Based on Image Type". */
  private static void checkExtent(
      DeviceFacts facts, FormatQuery request, Extent max, ViolationCollector violations) {
    DeviceLimit limit = AnswerDerivation.dimension(request);
    boolean hasHeight = request.type() != ImageType.TYPE_1D;
    boolean hasDepth = request.type() == ImageType.TYPE_3D;
    int side =
        Math.min(
            max.width(),
            Math.min(hasHeight ? max.height() : max.width(), hasDepth ? max.depth() : max.width()));
    if (side < facts.limit(limit)) {
      String images = request.has(ImageFlag.CUBE_COMPATIBLE) ? "cube" : request.type().name();
      violations.add(
          QueryPromise.EXTENT,
          images + " extents are below " + limit.vkName,
          request,
          () -> max + ", but the limit is " + facts.limit(limit));
    }
    if ((!hasHeight && max.height() != 1) || (!hasDepth && max.depth() != 1)) {
      violations.add(
          QueryPromise.EXTENT,
          "a dimension that " + request.type() + " lacks is not 1",
          request,
          max::toString);
    }
  }

  private static void checkMipLevels(
      FormatQuery request, ImageFormatProperties answer, ViolationCollector violations) {
    Extent max = answer.maxExtent();
    int chain = ImageSize.chain(Math.max(max.width(), Math.max(max.height(), max.depth())));
    int levels = answer.maxMipLevels();
    boolean mayBeOne = request.tiling() == ImageTiling.LINEAR || request.format().isYcbcr();
    if (levels != chain && !(mayBeOne && levels == 1)) {
      violations.add(
          QueryPromise.MIP_LEVELS,
          "maxMipLevels is " + (levels < chain ? "below" : "above") + " the full chain",
          request,
          () -> levels + " levels, but " + max + " has " + chain);
    }
  }

  private static void checkArrayLayers(
      DeviceFacts facts, FormatQuery request, int layers, ViolationCollector violations) {
    int limit = facts.limit(DeviceLimit.ARRAY_LAYERS);
    boolean mayBeOne =
        request.tiling() == ImageTiling.LINEAR
            || request.type() == ImageType.TYPE_3D
            || request.format().isYcbcr();
    if (layers < limit && !(mayBeOne && layers == 1)) {
      violations.add(
          QueryPromise.ARRAY_LAYERS,
          "maxArrayLayers is below maxImageArrayLayers",
          request,
          () -> layers + " layers, but the limit is " + limit);
    }
  }

  /** Checks the specification's section "Supported Sample Counts". */
  private static void checkSampleCounts(
      DeviceFacts facts, FormatQuery request, int counts, ViolationCollector violations) {
    if (SampleCounts.isOnlyOne(facts, request)) {
      if (counts != 1) {
        violations.add(
            QueryPromise.SAMPLE_COUNTS,
            "an image that cannot be multisampled has other counts than 1",
            request,
            () -> "samples " + BitMasks.sampleCounts(counts));
      }
      return;
    }
    // With EXTENDED_USAGE, the image may have a usage that only a view's format supports. No device
    // limit then says which counts the image's own format must have.
    boolean borrowed =
        UsageFeatures.lacking(request.usage(), facts.features(request.format(), request.tiling()))
            != 0;
    int least =
        borrowed ? 1 : SampleCounts.allowedForUsage(facts, request.format(), request.usage());
    if ((least & ~counts) != 0) {
      violations.add(
          QueryPromise.SAMPLE_COUNTS,
          "a count that the limits promise is missing",
          request,
          () ->
              "samples "
                  + BitMasks.sampleCounts(counts)
                  + ", but the limits give "
                  + BitMasks.sampleCounts(least));
    }
  }
}
