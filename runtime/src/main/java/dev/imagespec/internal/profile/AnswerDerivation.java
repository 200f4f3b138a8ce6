package dev.imagespec.internal.profile;

import dev.imagespec.Extent;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.rules.ViewUsages;
import dev.imagespec.query.QueryStatus;

/** Derives the least {@code VkImageFormatProperties} that format features and limits imply. */
public final class AnswerDerivation {
  /** The specification's minimum of {@code maxResourceSize}. */
  public static final long LEAST_RESOURCE_SIZE = 1L << 31;

  private AnswerDerivation() {}

  /** Derives the answer to a query. It is a lower bound, and a real driver may allow more. */
  public static QueryAnswer answer(DeviceFacts facts, FormatQuery request) {
    FaultCollector out = new FaultCollector();
    long usage = request.usage() | request.stencilUsage();
    long features = facts.features(request.format(), request.tiling());
    long lacking = features == 0 ? usage : UsageFeatures.lacking(usage, features);
    if (lacking != 0 && request.tiling() != ImageTiling.DRM_FORMAT_MODIFIER) {
      FormatSupport.explain(facts, request, lacking, out);
    }
    DriverExemptions.check(facts, request, usage, out);
    return out.isEmpty()
        ? QueryAnswer.floor(limits(facts, request))
        : QueryAnswer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
  }

  /** Returns the limit that bounds each side of the images of a query. */
  public static DeviceLimit dimension(FormatQuery request) {
    return switch (request.type()) {
      case TYPE_1D -> DeviceLimit.DIMENSION_1D;
      case TYPE_2D ->
          request.has(ImageFlag.CUBE_COMPATIBLE)
              ? DeviceLimit.DIMENSION_CUBE
              : DeviceLimit.DIMENSION_2D;
      case TYPE_3D -> DeviceLimit.DIMENSION_3D;
    };
  }

  /**
   * Returns the limits that every device with these facts answers, if it supports the query at all.
   */
  public static ImageFormatProperties limits(DeviceFacts facts, FormatQuery request) {
    ImageType type = request.type();
    int side = facts.limit(dimension(request));
    Extent extent =
        new Extent(
            side, type == ImageType.TYPE_1D ? 1 : side, type == ImageType.TYPE_3D ? side : 1);
    boolean restricted = request.tiling() != ImageTiling.OPTIMAL;
    boolean ycbcr = request.format().isYcbcr();
    boolean oneLevel =
        restricted || ycbcr || request.has(ImageFlag.SUBSAMPLED) || request.handle() != null;
    // MoltenVK limits the layers of every attachment to maxFramebufferLayers, which is 1 where
    // Metal
    // cannot render to layers.
    boolean attachment = ((request.usage() | request.stencilUsage()) & BitMasks.FRAMEBUFFER) != 0;
    boolean unlayeredAttachment = attachment && !ViewUsages.canAttachLayers(facts);
    // The ycbcrImageArrays feature allows arrays, but promises no number of layers.
    boolean oneLayer = restricted || ycbcr || unlayeredAttachment || type == ImageType.TYPE_3D;
    return new ImageFormatProperties(
        extent,
        oneLevel ? 1 : ImageSize.chain(side),
        oneLayer ? 1 : facts.limit(DeviceLimit.ARRAY_LAYERS),
        SampleCounts.least(facts, request),
        LEAST_RESOURCE_SIZE);
  }
}
