package dev.imagespec.agent.simulate;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.profile.AnswerDerivation;
import dev.imagespec.internal.profile.SampleCounts;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.AvailabilityRules;
import dev.imagespec.query.QueryStatus;

/**
 * What the simulated device leaves of the real driver's answers about formats and images.
 *
 * <p>A report has format features and limits, but no answers to the image query. An image is
 * refused only if those rule it out, and its limits are lowered to the device's. The result keeps
 * the specification's promises: for example, {@code maxMipLevels} is still the full chain of {@code
 * maxExtent}, and adding a usage never raises a limit. A driver's known faults break such promises,
 * so they are not imitated. They show in the findings.
 */
final class SimulatedFormats {
  private static final long USAGES_WITH_SAMPLE_LIMITS =
      VulkanBit.toVk(
          ImageUsage.COLOR_ATTACHMENT,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          ImageUsage.SAMPLED,
          ImageUsage.STORAGE);

  private final Device device;
  private final DeviceFacts facts;

  /** The format features that the device's version and extensions do not define. */
  private final long undefinedFeatures;

  SimulatedFormats(Device device) {
    this.device = device;
    facts = device.facts();
    long undefined = 0;
    for (FormatFeature feature : FormatFeature.values()) {
      undefined |= facts.knows(feature.vkName()) ? 0 : feature.vkValue();
    }
    undefinedFeatures = undefined;
  }

  /** Returns the features that a format may have: those that the device's report does not deny. */
  long features(Format format, ImageTiling tiling) {
    long stated = facts.features(format, tiling);
    long possible = facts.possibleFeatures(format, tiling);
    // Many reports lack the 64-bit features. A format with no other feature has none of those.
    boolean absent = stated == 0 && !BitMasks.has(possible, FormatFeature.SAMPLED_IMAGE);
    return absent || !facts.knows(format) ? 0 : stated | (possible & ~undefinedFeatures);
  }

  /** Returns whether the device's report states that it has a format with optimal tiling. */
  boolean surelyHas(Format format) {
    return facts.features(format, ImageTiling.OPTIMAL) != 0;
  }

  boolean surelySupports(FormatQuery query) {
    return AvailabilityRules.isAvailable(query, facts) && device.answer(query).isSupported();
  }

  /** imagespec records no buffer features, so all pass unless the format itself is undefined. */
  long bufferFeatures(Format format) {
    return facts.knows(format) ? -1 : 0;
  }

  /** Narrows an answer of the real driver. A refusal is {@link ImageFormatProperties#ZERO}. */
  ImageFormatProperties narrow(FormatQuery query, ImageFormatProperties real) {
    if (!AvailabilityRules.isAvailable(query, facts)
        || features(query.format(), query.tiling()) == 0) {
      return ImageFormatProperties.ZERO;
    }
    QueryAnswer own = device.answer(withoutImpliedHostTransfer(query));
    if (!own.isSupported() && own.status() != QueryStatus.UNPROVEN) {
      return ImageFormatProperties.ZERO;
    }
    // Only a capture has exact answers.
    QueryAnswer ceiling = own.exact() ? own : QueryAnswer.floor(highestAnswer(query));
    return QueryAnswer.exact(real).and(ceiling).properties();
  }

  /** With {@code hostImageCopy}, the specification lets host transfer change no sampled image. */
  private FormatQuery withoutImpliedHostTransfer(FormatQuery query) {
    return query.has(ImageUsage.SAMPLED) && facts.has(DeviceFeature.HOST_IMAGE_COPY)
        ? query.withUsage(query.usage() & ~ImageUsage.HOST_TRANSFER.vkValue())
        : query;
  }

  /** Returns the most that the device's limits allow for a kind of image. */
  private ImageFormatProperties highestAnswer(FormatQuery query) {
    int side = facts.limit(AnswerDerivation.dimension(query));
    if (query.type() == ImageType.TYPE_2D) {
      // Adding CUBE_COMPATIBLE must not raise the limit.
      side = Math.max(side, facts.limit(DeviceLimit.DIMENSION_CUBE));
    }
    return new ImageFormatProperties(
        new Extent(side, side, side),
        ImageSize.chain(side),
        facts.limit(DeviceLimit.ARRAY_LAYERS),
        sampleCounts(query),
        /* maxResourceSize= */ -1);
  }

  private int sampleCounts(FormatQuery query) {
    long usage = query.usage() | query.stencilUsage();
    if ((features(query.format(), ImageTiling.OPTIMAL) & BitMasks.ATTACHMENT_FEATURES) == 0) {
      return 1;
    }
    // With EXTENDED_USAGE, a color format may have this usage too, but no limit applies to it.
    if (!query.format().isDepthOrStencil()) {
      usage &= ~ImageUsage.DEPTH_STENCIL_ATTACHMENT.vkValue();
    }
    return (usage & USAGES_WITH_SAMPLE_LIMITS) == 0
        ? -1
        : SampleCounts.allowedForUsage(facts, query.format(), usage);
  }

  /** Whether the device may support an image with {@link ImageFlag#SPARSE_RESIDENCY}. */
  boolean mayBeSparse(FormatQuery query, int samples) {
    DeviceFeature forType =
        query.type() == ImageType.TYPE_3D
            ? DeviceFeature.SPARSE_RESIDENCY_IMAGE_3D
            : DeviceFeature.SPARSE_RESIDENCY_IMAGE_2D;
    DeviceFeature forSamples =
        switch (samples) {
          case 2 -> DeviceFeature.SPARSE_RESIDENCY_2_SAMPLES;
          case 4 -> DeviceFeature.SPARSE_RESIDENCY_4_SAMPLES;
          case 8 -> DeviceFeature.SPARSE_RESIDENCY_8_SAMPLES;
          case 16 -> DeviceFeature.SPARSE_RESIDENCY_16_SAMPLES;
          default -> forType;
        };
    return !facts.lacks(forType)
        && !facts.lacks(forSamples)
        && (narrow(query, highestAnswer(query)).sampleCounts() & samples) != 0;
  }
}
