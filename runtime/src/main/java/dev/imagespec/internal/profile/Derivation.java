package dev.imagespec.internal.profile;

import dev.imagespec.Extent;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.UsageFeatures;
import dev.imagespec.query.QueryStatus;

/** Derives the least {@code VkImageFormatProperties} that format features and limits imply. */
public final class Derivation {
  /** The specification's minimum of {@code maxResourceSize}. */
  public static final long LEAST_RESOURCE_SIZE = 1L << 31;

  private Derivation() {}

  public static Answer answer(Facts facts, Request request) {
    Faults out = new Faults();
    long usage = request.usage() | request.stencilUsage();
    long features = facts.features(request.format(), request.tiling());
    long lacking = features == 0 ? usage : UsageFeatures.lacking(usage, features);
    if (lacking != 0 && request.tiling() != ImageTiling.DRM_FORMAT_MODIFIER) {
      FormatSupport.explain(facts, request, lacking, out);
    }
    Exemptions.check(facts, request, usage, out);
    return out.isEmpty()
        ? Answer.floor(limits(facts, request))
        : Answer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
  }

  /** The limit that bounds each side of a kind of image. */
  public static Limit dimension(Request request) {
    return switch (request.type()) {
      case TYPE_1D -> Limit.DIMENSION_1D;
      case TYPE_2D ->
          request.has(ImageFlag.CUBE_COMPATIBLE) ? Limit.DIMENSION_CUBE : Limit.DIMENSION_2D;
      case TYPE_3D -> Limit.DIMENSION_3D;
    };
  }

  /** The least limits of a kind of image, if it is supported at all. */
  public static ImageFormatProperties limits(Facts facts, Request request) {
    ImageType type = request.type();
    int side = facts.limit(dimension(request));
    Extent extent =
        new Extent(
            side, type == ImageType.TYPE_1D ? 1 : side, type == ImageType.TYPE_3D ? side : 1);
    boolean restricted = request.tiling() != ImageTiling.OPTIMAL;
    boolean ycbcr = request.format().isYcbcr();
    boolean oneLevel =
        restricted || ycbcr || request.has(ImageFlag.SUBSAMPLED) || request.handle() != null;
    // The ycbcrImageArrays feature allows arrays, but promises no number of layers.
    boolean oneLayer = restricted || ycbcr || type == ImageType.TYPE_3D;
    return new ImageFormatProperties(
        extent,
        oneLevel ? 1 : Size.chain(side),
        oneLayer ? 1 : facts.limit(Limit.ARRAY_LAYERS),
        SampleCounts.least(facts, request),
        LEAST_RESOURCE_SIZE);
  }
}
